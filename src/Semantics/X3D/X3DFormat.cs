using Assay.Fields;
using Assay.Validation;
using Assay.X3D;
using Assay.Xml;

namespace Assay.Semantics.X3D;

internal sealed class X3DFormat : DocumentFormat
{
    public override string Id => "x3d";

    public override string Title => "X3D";

    public override string RootName => "X3D";

    public override IEnumerable<string> Extensions => [".x3d", ".x3dz"];

    public override CompiledSchema Schema => X3DSchema.Instance;

    public override IEnumerable<Rule> Rules => [.. FieldRules.All, .. NodeNames.Rules, IndexRange.Rule];

    public override void Check(XmlObject root, CheckContext context)
    {
        var scene = new SceneIndex((X3DDocument)root);
        NodeNames.Check(scene, context);
        IndexRange.Check(scene, context);
    }
}

using Assay.IjkTable;
using Assay.Validation;
using Assay.Xml;

namespace Assay.Semantics.IjkTable;

internal sealed class IjkTableFormat : DocumentFormat
{
    public override string Id => "ijktable";

    public override string Title => "ijktable";

    public override string RootName => "isotable";

    public override IEnumerable<string> Extensions => [".xit"];

    public override CompiledSchema Schema => IjkTableSchema.Instance;

    public override IEnumerable<Rule> Rules => [.. TableCounts.Rules, TableIndices.Rule, .. TableShape.Rules, .. TablePatches.Rules];

    public override string? RefuseVersion(string version) =>
        version.AsSpan(0, (version + ".").IndexOf('.')) is var major && int.TryParse(major, out int number) && number is not (1 or 2) ? "Assay checks versions 1.0 and 2.0" : null;

    public override void Check(XmlObject root, CheckContext context)
    {
        var table = (IsoTable)root;
        var sizes = TableCounts.Check(table, context);
        TableIndices.Check(table, sizes, context);
        TableShape.Check(table, sizes, context);
        TablePatches.Check(table, context);
    }
}

using Assay.Characterisation;
using Assay.Characterisation.Language;
using Assay.Validation;
using Assay.Xcl.Coco;
using Assay.Xcl.Copra;
using Assay.Xcl.Xcdl;
using Assay.Xcl.Xcel;
using Assay.Xml;

namespace Assay.Semantics.Xcl;

/// <summary>The XML documents of the Extensible Characterisation Languages.</summary>
internal static class XclFormats
{
    public static DocumentFormat[] All => [new XcelFormat(), new XcdlFormat(), new CocoFormat(), new CopraFormat()];

    private abstract class XclFormat(string id, string title, string rootName) : DocumentFormat
    {
        public override string Id => id;

        public override string Title => title;

        public override string RootName => rootName;

        public override IEnumerable<string> Extensions => ["." + id];
    }

    private sealed class XcelFormat() : XclFormat("xcel", "XCEL", "XCELDocument")
    {
        public override CompiledSchema Schema => XcelSchema.Instance;

        public override IEnumerable<Rule> Rules => DescriptionRules.All;

        // The compiler has to find these faults anyway, so a description is valid exactly if it can run.
        public override void Check(XmlObject root, CheckContext context)
        {
            foreach (var (rule, element, attribute, message, help) in Compiler.Compile((XcelDocument)root).Problems)
                context.Report(rule, attribute is null ? context.Locate.Element(element) : context.Locate.Attribute(element, attribute), message, help);
        }
    }

    private sealed class XcdlFormat() : XclFormat("xcdl", "XCDL", "xcdl")
    {
        public override CompiledSchema Schema => XcdlSchema.Instance;

        public override IEnumerable<Rule> Rules => XcdlContent.Rules;

        public override void Check(XmlObject root, CheckContext context) => ((XcdlDocument)root).Objects.ForEach(item => XcdlContent.Check(item, context));
    }

    private sealed class CocoFormat() : XclFormat("coco", "coco", "coco")
    {
        public override CompiledSchema Schema => CocoSchema.Instance;

        public override IEnumerable<Rule> Rules => [UnknownMetric.Rule];

        public override void Check(XmlObject root, CheckContext context) => UnknownMetric.Check((CocoDocument)root, context);
    }

    private sealed class CopraFormat() : XclFormat("copra", "copra", "copra")
    {
        public override CompiledSchema Schema => CopraSchema.Instance;

        public override IEnumerable<Rule> Rules => [];

        public override void Check(XmlObject root, CheckContext context)
        {
        }
    }
}

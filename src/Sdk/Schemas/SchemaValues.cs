using System.Text;
using Assay.Datatypes;
using Assay.Generator;
using Assay.Generator.Model;
using Assay.Xml;

namespace Assay;

/// <summary>Checks the values in a schema with Assay's own datatypes, since some of them are hidden from System.Xml.</summary>
internal static class SchemaValues
{
    public static List<Problem> Check(SchemaModel model, CompiledSchema schema)
    {
        var view = schema.Model.View(schema.Model.Versions.Nearest(null));
        var problems = new List<Problem>();
        var types = model.Components.OfType<SimpleModel>().Where(type => type.Facets.Count > 0).ToList();

        // Values can only be checked against types whose own bounds are sound, so those come first.
        foreach (var type in types)
        {
            foreach (var facet in type.Facets.Where(facet => facet.Kind.EndsWith("clusive", StringComparison.Ordinal)))
                CheckValue(type.Lineage().First(step => step.Builtin is not null || step.Base is null), facet.Value, type, facet.Position, $"`{facet.Kind}`");
        }
        foreach (var type in problems.Count > 0 ? [] : types)
        {
            foreach (var facet in type.Facets.Where(facet => facet.Kind == "enumeration"))
                CheckValue(type.Base!, facet.Value, type, facet.Position, "the enumeration value");
        }
        foreach (var declaration in problems.Count > 0 ? [] : model.Components.OfType<Declaration>().Where(declaration => declaration.Default is not null))
        {
            var type = declaration is ElementModel element ? element.Type as SimpleModel ?? ((ComplexModel)element.Type).Value : ((AttributeModel)declaration).Type;
            if (type?.Lineage().Any(step => step.Builtin == "ID") == true)
                problems.Add(new Problem(ProblemKind.BrokenSchema, declaration.Position, "an ID cannot have a default or a fixed value"));
            else if (type is not null && (declaration.Versions & view.Bit) != 0)
                CheckValue(type, declaration.Default!, declaration, declaration.Position, declaration.IsFixed ? "the fixed value" : "the default");
        }
        return problems;

        void CheckValue(TypeModel type, string value, Component owner, Position position, string role)
        {
            var context = new ValueContext(Schemas.SimpleTypeReader.Scope(schema.Model[owner.Line]));
            if (view.Get<SimpleType>(type.Line).Check(Encoding.UTF8.GetBytes(value), context) is { } fault)
                problems.Add(new Problem(ProblemKind.BrokenSchema, position, $"{role} {Wording.Quote(value)} {fault.Complaint}"));
        }
    }
}

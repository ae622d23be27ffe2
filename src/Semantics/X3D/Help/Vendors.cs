using Assay.Input;

namespace Assay.Semantics.X3D;

/// <summary>Explains names that the schema refuses, but that mean something: viewers' extensions, and fields that are no attributes.</summary>
internal static class Vendors
{
    private static readonly Lazy<ILookup<string, string>> Owners = new(() =>
        new FactTable("vendors").Rows.SelectMany(row => row[1].Split(' ').Select(name => (Name: name, Vendor: row[0]))).ToLookup(each => each.Name, each => each.Vendor));

    public static string? Explain(SchemaFault fault, SourceText source)
    {
        if ((fault.Rule != SchemaRules.UnknownElement && fault.Rule != SchemaRules.UnknownAttribute && fault.Rule != SchemaRules.NotInEnumeration) || FaultSite.Of(fault.Place, source) is not { } site)
            return null;
        if (site.Attribute is not { } attribute)
            return Describe(site.Element);

        string name = attribute.Spelling.Text;
        if (fault.Rule == SchemaRules.NotInEnumeration)
            return site.Element == "component" && name == "name" ? Describe("=" + site.Tag.ValueOf(attribute).Trim()) : null;
        return site.Facts?.Fields.GetValueOrDefault(name) switch
        {
            { HasValue: false } field => $"it is an `{field.AccessName}` event, which only a ROUTE or `IS` can name",
            { HoldsNodes: true } => $"it holds a node: give that as a child, with `containerField='{name}'`",
            _ => Describe($"{site.Element}@{name}") ?? (site.Facts?.Is("X3DNode") == true ? Describe("@" + name) : null),
        };
    }

    private static string? Describe(string name) =>
        Owners.Value.Contains(name) ? $"it is an extension of {Wording.List([.. Owners.Value[name]], "and")}, not part of the standard; other viewers ignore it" : null;
}

using Assay.Generator.Model;

namespace Assay.Generator.Planning;

/// <summary>Gives each generated type its namespace and a name of its own, and applies the user's renames.</summary>
internal sealed class TypeNames(Plan plan)
{
    /// <summary>Names that generated code uses without qualifying them.</summary>
    public static readonly string[] Framework =
    [
        "XmlObject", "XmlChoice", "IXmlElement", "ObjectReader", "ObjectWriter", "ValueText", "QualifiedName", "CompiledSchema", "XElement",
        "XsdDateTime", "XsdDate", "XsdTime", "XsdDuration", "XsdPartialDate", "Base64Text", "PixelImage",
    ];

    private readonly Dictionary<string, string> _namespaces = GeneratorOptions.Pairs(plan.Options.NamespaceMap);
    private readonly Dictionary<string, string> _renames = GeneratorOptions.Pairs(plan.Options.Renames);
    private readonly Dictionary<string, NameScope> _scopes = [];
    private readonly Dictionary<TypeName, string> _unrenamed = [];
    private readonly HashSet<string> _used = [];

    public IEnumerable<string> UnusedOptions => _namespaces.Keys.Concat(_renames.Keys).Where(key => !_used.Contains(key));

    public IEnumerable<string> Reserved => Framework.Concat([plan.SchemaClass, plan.TextClass]);

    /// <summary>The struct of a tuple, if it is one that generated files import the namespace of.</summary>
    public static string? ImportedName(string? clrType) =>
        clrType?.LastIndexOf('.') is > 0 and var dot && clrType[..dot] is "System.Numerics" or "Assay.Values" ? clrType[(dot + 1)..] : null;

    public bool IsTaken(string name, string csharpNamespace) => _unrenamed.ContainsKey(new TypeName(name, csharpNamespace));

    public TypeName Claim(Component component, string prefix = "")
    {
        // An anonymous type is named after what it is written inside of.
        var named = component;
        while (named is TypeModel { Name: null, Owner: { } owner })
            named = owner;
        string? stated = component.CSharpName ?? (named.IsGlobal ? named.CSharpName : null);

        string name = prefix + Names.Stated(stated, named.Name?.Local ?? "Value");
        string outer = Container(named) is { } container ? Names.Stated(container.CSharpName, container.Name!.Local) : "";
        string suffix = component is SimpleModel ? "Value" : named is ElementModel ? "Element" : "Type";
        string home = NamespaceOf(named);
        var scope = ScopeOf(home);
        string chosen = scope.Claim(name, outer + name, name + suffix);
        var result = new TypeName(Renamed(chosen) is { } wish ? wish.Equals(chosen, StringComparison.OrdinalIgnoreCase) ? wish : scope.Claim(wish) : chosen, home);
        _unrenamed[result] = chosen;
        return result;
    }

    /// <summary>The user's name for a member, or else the one proposed.</summary>
    public string Member(TypeName owner, string proposed) => Renamed($"{owner.Name}.{proposed}") ?? Renamed($"{_unrenamed[owner]}.{proposed}") ?? proposed;

    /// <summary>For each local declaration, the type that has it.</summary>
    public Dictionary<Component, ComplexModel> Parents { get; } = [];

    private Component? Container(Component declaration) =>
        !Parents.TryGetValue(declaration, out var parent) ? null : parent.Name is null ? parent.Owner : parent;

    private string? Renamed(string key)
    {
        _used.Add(key);
        return _renames.TryGetValue(key, out string? name) ? name : null;
    }

    private string NamespaceOf(Component named)
    {
        // A local element may be unqualified, but belongs with its parent.
        for (int steps = 0; !named.IsGlobal && steps < 100 && Container(named) is { } container; steps++)
            named = container;
        string uri = named.Name?.Namespace ?? "";
        _used.Add(uri);
        return _namespaces.TryGetValue(uri, out string? mapped) ? mapped : plan.Options.Namespace;
    }

    private NameScope ScopeOf(string csharpNamespace)
    {
        if (!_scopes.TryGetValue(csharpNamespace, out var scope))
        {
            var imported = plan.Model.Components.OfType<SimpleModel>().Select(type => ImportedName(type.ClrType)).OfType<string>();
            var inner = _namespaces.Values.Append(plan.Options.Namespace).Where(other => other.StartsWith(csharpNamespace + ".", StringComparison.Ordinal))
                .Select(other => other[(csharpNamespace.Length + 1)..].Split('.')[0]);
            _scopes[csharpNamespace] = scope = new NameScope(Reserved.Concat(imported).Concat(inner));
        }
        return scope;
    }
}

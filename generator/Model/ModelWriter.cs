using System.Globalization;
using System.Text;

namespace Assay.Generator.Model;

/// <summary>Writes the model as the lines that the runtime's validator reads. The text is ASCII, without quotes.</summary>
internal sealed class ModelWriter
{
    private const int Format = 1;

    private readonly SchemaModel _model;
    private readonly List<string> _namespaces = [];

    // Groups and wildcards have no identity, so equal ones share a line. Those lines follow the components'.
    private readonly List<string> _shared = [];
    private readonly Dictionary<string, int> _sharedLines = [];

    private ModelWriter(SchemaModel model) => _model = model;

    public static List<string> Write(SchemaModel model)
    {
        var writer = new ModelWriter(model);
        var components = model.Components.ConvertAll(component => writer.Describe(component).ToString());
        var header = new Record("schema", "-").Add("format", Format).Add("versionAt", model.VersionAt).AddEach("version", model.Versions).AddEach("namespace", writer._namespaces);
        return [header.ToString(), .. components, .. writer._shared];
    }

    private Record Describe(Component component)
    {
        string name = component.Name is null || component is TypeModel { IsGlobal: false } ? "-" : NameToken(component.Name);
        var record = component switch
        {
            TypeModel { Builtin: { } builtin } => new Record("builtin", builtin),
            SimpleModel simple => Simple(new Record("simple", name), simple),
            ComplexModel complex => Complex(new Record("complex", name), complex),
            ElementModel element => new Record(element.IsGlobal ? "element" : "local-element", name)
                .Add("type", element.Type.Line).Flag("abstract", element.IsAbstract).Flag("nillable", element.IsNillable).Block(element.Blocks)
                .AddEach("substitute", element.Substitutes.Select(Line)).AddEach("constraint", element.Constraints.Select(Line)),
            AttributeModel attribute => new Record(attribute.IsGlobal ? "attribute" : "local-attribute", name)
                .Add("type", attribute.Type.Line).Flag("required", attribute.IsRequired).Add("as", attribute.Key),
            ConstraintModel constraint => new Record(constraint.Kind, name)
                .Add("refer", constraint.Refers?.Line).Flag("referred", constraint.IsReferred).Add("selector", constraint.Selector).AddEach("field", constraint.Fields),
            _ => throw new ArgumentOutOfRangeException(nameof(component)),
        };
        if (component is Declaration declaration)
            record.Add(declaration.IsFixed ? "fixed" : "default", declaration.Default).Add("in", declaration.Versions == SchemaModel.Always ? null : Mask(declaration.Versions));
        return record.AddEach("xmlns", component.Prefixes?.Select(pair => $"{pair.Key}={pair.Value}") ?? []);
    }

    private Record Simple(Record record, SimpleModel type)
    {
        record.Add("base", type.Base?.Line).Add("list", type.Item?.Line).AddEach("member", type.Members.Select(Line)).Add("expected", type.Expected);
        foreach (var facet in type.Facets)
            record.Add(Keyed(facet.Kind, facet.Versions), facet.Kind is "enumeration" or "pattern" ? facet.Value : Clamped(facet));
        return type.Syntax is not { } syntax ? record : record
            .Add("syntax", syntax.Kind).Add("item", syntax.Item).Add("width", syntax.Width).Flag("many", syntax.IsMany).Add("low", syntax.Range?[0]).Add("high", syntax.Range?[1]);
    }

    private static string Clamped(Facet facet) =>
        facet.Kind.EndsWith("clusive", StringComparison.Ordinal) || facet.Kind == "whiteSpace" || int.TryParse(facet.Value, out _) ? facet.Value.Trim() : "*";

    private Record Complex(Record record, ComplexModel type)
    {
        record.Add("base", type.Base is ComplexModel { Builtin: not null } ? null : type.Base?.Line).Flag("extension", type.IsExtension)
            .Flag("abstract", type.IsAbstract).Flag("mixed", type.IsMixed).Block(type.Blocks).Add("value", type.Value?.Line);
        foreach (var (versions, content) in type.Variants)
            record.Add(Keyed("content", versions), content is null ? "" : ParticleToken(content));
        var attributes = type.Attributes.SelectMany(attribute => attribute.Variants.Prepend(attribute)).Select(Line).ToList();
        return record.Add("content", type.Content is { } usual ? ParticleToken(usual) : null)
            .Add("attributes", attributes.Count == 0 ? null : string.Join(",", attributes))
            .Add("anyAttribute", type.OtherAttributes is null ? null : Wildcard(type.OtherAttributes));
    }

    private string ParticleToken(Particle particle)
    {
        int line = particle.Element?.Line ?? (particle.Wildcard is { } wildcard ? Wildcard(wildcard) : Group(particle));
        string max = particle.Max == Particle.Unbounded ? "*" : Number(particle.Max);
        return particle.Slot != 0 ? $"{line},{particle.Min},{max},{particle.Slot}" : particle is { Min: 1, Max: 1 } ? Number(line) : $"{line},{particle.Min},{max}";
    }

    private int Group(Particle group)
    {
        var record = new Record(group.Kind.ToString().ToLowerInvariant(), "-");
        foreach (var item in group.Items)
            record.Add(Keyed("item", item.Versions), ParticleToken(item));
        return Share(record);
    }

    private int Wildcard(WildcardModel wildcard) =>
        Share(new Record("any", "-").Flag("not", wildcard.Excludes).Flag(wildcard.Processing, true).AddEach("namespace", wildcard.Namespaces.Select(NamespaceToken)));

    private int Share(Record record)
    {
        string text = record.ToString();
        if (!_sharedLines.TryGetValue(text, out int line))
        {
            _shared.Add(text);
            _sharedLines[text] = line = _model.Components.Count + _shared.Count;
        }
        return line;
    }

    private string NameToken(Name name) => (name.Namespace.Length == 0 ? "" : NamespaceToken(name.Namespace) + ":") + Escape(name.Local);

    private string NamespaceToken(string uri)
    {
        if (uri.Length > 0 && !_namespaces.Contains(uri))
            _namespaces.Add(uri);
        return uri.Length == 0 ? "" : Number(_namespaces.IndexOf(uri));
    }

    private int Mask(int versions) => versions & ((1 << _model.Versions.Count) - 1);

    private string Keyed(string key, int versions) => versions == SchemaModel.Always ? key : $"{key}@{Mask(versions)}";

    private static string Line(Component component) => Number(component.Line);

    private static string Number(int value) => value.ToString(CultureInfo.InvariantCulture);

    private static string Escape(string text) => string.Concat(text.Select(c => c is <= ' ' or > '~' or '%' or '"' ? $"%{(int)c:X4}" : c.ToString()));

    private sealed class Record(string kind, string name)
    {
        private readonly StringBuilder _text = new($"{kind} {name}");

        public Record Flag(string key, bool isSet)
        {
            if (isSet)
                _text.Append(' ').Append(key);
            return this;
        }

        public Record Add(string key, string? value) => Flag($"{key}={Escape(value ?? "")}", value is not null);

        public Record Add(string key, int? value) => Add(key, value is { } number ? Number(number) : null);

        public Record AddEach(string key, IEnumerable<string> values) => values.Aggregate(this, (record, value) => record.Add(key, value));

        public Record Block(Blocking blocks) => Add("block", (blocks & ~Blocking.Substitution) is not 0 and var ways ? (int)ways : null);

        public override string ToString() => _text.ToString();
    }
}

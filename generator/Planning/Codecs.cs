using System.Numerics;
using Assay.Generator.Model;

namespace Assay.Generator.Planning;

/// <summary>Chooses the C# type of each simple type, and plans the enums and unions that this calls for.</summary>
internal sealed class Codecs(Plan plan, TypeNames names)
{
    private static readonly Dictionary<string, (BigInteger Min, BigInteger Max)> Integers = new()
    {
        ["sbyte"] = (sbyte.MinValue, sbyte.MaxValue),
        ["byte"] = (0, byte.MaxValue),
        ["short"] = (short.MinValue, short.MaxValue),
        ["ushort"] = (0, ushort.MaxValue),
        ["int"] = (int.MinValue, int.MaxValue),
        ["uint"] = (0, uint.MaxValue),
        ["long"] = (long.MinValue, long.MaxValue),
        ["ulong"] = (0, ulong.MaxValue),
    };

    private readonly Dictionary<string, string> _overrides = GeneratorOptions.Pairs(plan.Options.TypeOverrides);
    private readonly HashSet<string> _used = [];
    private readonly Dictionary<SimpleModel, Codec> _known = [];
    private readonly NameScope _readers = new([]);

    public static Codec String { get; } = new(new TypeName("string"), false, reader => $"{reader}.String()", value => value, Literals.String) { IsText = true };

    public IEnumerable<string> UnusedOptions => _overrides.Keys.Where(key => !_used.Contains(key));

    public Codec For(SimpleModel type) => _known.TryGetValue(type, out var codec) ? codec : _known[type] = Choose(type);

    private Codec Choose(SimpleModel type)
    {
        if (Override(type) is { } chosen)
            return Named(chosen, type, isChosen: true);
        if (type.Syntax is { } syntax)
            return FieldCodecs.For(syntax, type.ClrType);
        if (type.ClrType is not null)
            return Named(type.ClrType, type, isChosen: true);
        if (type.Item is not null)
            return ListOf(For(type.Item));
        if (type.Members.Count > 0)
            return Union(type);
        if (type.Builtin is not null)
            return Builtin(type);

        var inherited = For((SimpleModel)type.Base!);
        bool isPlainString = inherited.IsString && type.Lineage().OfType<SimpleModel>().All(step => step.ClrType is null && step.Members.Count == 0 && Override(step) is null);
        if (isPlainString && type.Facets.Exists(facet => facet.Kind == "enumeration"))
            return Enum(type);
        return inherited.IsString ? Text(type) : inherited.Type.Full == "long" && NeedsBigInteger(type) ? Named("System.Numerics.BigInteger", type, isChosen: false) : inherited;
    }

    private string? Override(SimpleModel type)
    {
        string?[] keys = type.Builtin is null ? [type.Name?.ToString(), type.Name?.Local] : ["xs:" + type.Builtin];
        string? key = keys.FirstOrDefault(candidate => candidate is not null && _overrides.ContainsKey(candidate));
        if (key is null)
            return null;
        _used.Add(key);
        return _overrides[key];
    }

    // The schema itself says that values go beyond 64 bits.
    private static bool NeedsBigInteger(SimpleModel type) => type.Facets.Exists(facet => facet.Kind == "totalDigits"
        ? Literals.ToInteger(facet.Value) > 18
        : Literals.ToInteger(facet.Value) is { } value && facet.Kind != "pattern" && (value < long.MinValue || value > long.MaxValue));

    private Codec Builtin(SimpleModel type) => type.Builtin switch
    {
        "boolean" => Named("bool", type, isChosen: false),
        "integer" => Named("long", type, isChosen: false),
        "nonNegativeInteger" or "positiveInteger" or "nonPositiveInteger" or "negativeInteger" => For((SimpleModel)type.Base!),
        "decimal" or "float" or "double" or "long" or "int" or "short" => Named(type.Builtin, type, isChosen: false),
        "byte" => Named("sbyte", type, isChosen: false),
        "unsignedByte" => Named("byte", type, isChosen: false),
        "unsignedLong" or "unsignedInt" or "unsignedShort" => Named("u" + type.Builtin["unsigned".Length..].ToLowerInvariant(), type, isChosen: false),
        "dateTime" => Temporal("DateTime"),
        "date" => Temporal("Date"),
        "time" => Temporal("Time"),
        "duration" => Temporal("Duration"),
        "gYear" or "gYearMonth" or "gMonth" or "gMonthDay" or "gDay" => Temporal("PartialDate"),
        "hexBinary" => Bytes("HexBinary", "ToHexString"),
        "base64Binary" => Bytes("Base64Binary", "ToBase64String"),
        "QName" or "NOTATION" => new(new TypeName("QualifiedName"), false, reader => $"{reader}.QualifiedName()", value => $"writer.Name({value})", _ => null),
        "NMTOKENS" or "IDREFS" or "ENTITIES" => ListOf(String),
        _ => Text(type),
    };

    private static Codec Named(string name, SimpleModel type, bool isChosen)
    {
        // A type that the user chose may not suit every valid value, so its reader is one that can refuse.
        string Read(string reader, string method) => isChosen ? $"{reader}.Parse<{name}>()" : $"{reader}.{method}()";
        var typeName = new TypeName(name);
        return name switch
        {
            "string" => Text(type),
            "bool" => new(typeName, true, reader => Read(reader, "Boolean"), value => $"ValueText.Boolean({value})", Literals.Boolean),
            "decimal" => new(typeName, true, reader => Read(reader, "Decimal"), Number, Literals.Decimal),
            "float" => new(typeName, true, reader => Read(reader, "Single"), value => $"ValueText.Single({value})", text => Literals.Real(text, name)),
            "double" => new(typeName, true, reader => Read(reader, "Double"), value => $"ValueText.Double({value})", text => Literals.Real(text, name)),
            _ when Integers.TryGetValue(name, out var range) =>
                new(typeName, true, reader => $"{reader}.{name switch { "int" => "Int32", "long" => "Int64", _ => $"Integer<{name}>" }}()", Number, text => Literals.Integer(text, range.Min, range.Max)),
            "System.Numerics.BigInteger" =>
                new(new TypeName("global::" + name), true, reader => $"{reader}.Integer<global::{name}>()", Number, text => Literals.Integer(text, long.MinValue, long.MaxValue)),
            _ => new(new TypeName("global::" + name), false, reader => $"{reader}.Parse<global::{name}>()", value => $"ValueText.Any({value})", _ => null),
        };
    }

    private static string Number(string value) => $"ValueText.Number({value})";

    private static Codec Text(SimpleModel type) => String with { Literal = text => Literals.String(Normalise(text, type)) };

    private static string Normalise(string text, SimpleModel type)
    {
        string? mode = type.Lineage().OfType<SimpleModel>().Select(step => step.Facets.Find(facet => facet.Kind == "whiteSpace")?.Value ?? step.Builtin switch
        {
            null => null,
            "string" or "anySimpleType" => "preserve",
            "normalizedString" => "replace",
            _ => "collapse",
        }).FirstOrDefault(stated => stated is not null);
        return mode == "collapse" ? string.Join(" ", Literals.Items(text)) : mode == "replace" ? text.Replace('\t', ' ').Replace('\n', ' ').Replace('\r', ' ') : text;
    }

    private static Codec Temporal(string kind) =>
        new(new TypeName("Xsd" + kind), true, reader => $"{reader}.{kind}()", value => $"{value}.ToString()", text => $"Xsd{kind}.Parse({Literals.String(text.Trim())})");

    private static Codec Bytes(string method, string convert) =>
        new(new TypeName("byte") { After = "[]" }, false, reader => $"{reader}.{method}()", value => $"global::System.Convert.{convert}({value})", _ => null);

    private static Codec ListOf(Codec item) => new(
        item.Type.Wrap("", "[]"),
        false,
        reader => item.Type.Full == "int" ? $"{reader}.Int32List()" : $"{reader}.List(static part => {item.Read("part")})",
        value => $"ValueText.List({value}, part => {item.Format("part")})",
        text => Literals.Array(Literals.Items(text).Select(item.Literal)));

    private Codec Enum(SimpleModel type)
    {
        var name = names.Claim(type);
        var scope = new NameScope([name.Name]);
        var members = type.Facets.Where(facet => facet.Kind == "enumeration").GroupBy(facet => Normalise(facet.Value, type)).Select(same =>
        {
            var facet = same.First();
            string proposed = facet.CSharpName is null ? Names.Pascal(same.Key, same.Key.Length == 0 ? "Empty" : "Value") : Names.Stated(facet.CSharpName, "");
            return (Name: scope.Claim(names.Member(name, proposed)), Text: same.Key, Documentation: Docs.Of(facet.Documentation, $"{Docs.Code(same.Key)}.") + Docs.Versions(plan.Model, facet.Versions));
        }).ToList();

        var planned = new EnumPlan(name, Docs.OfType(type), _readers.Claim("Read" + name.Name), members);
        plan.Enums.Add(planned);
        return new Codec(name, true, reader => $"{plan.TextClass}.{planned.Reader}({reader})", value => $"{plan.TextClass}.Of({value})",
            text => members.Find(member => member.Text == Normalise(text, type)).Name is { } member ? $"{name.Full}.{member}" : null)
        { IsText = true };
    }

    private Codec Union(SimpleModel type)
    {
        var flat = Flatten(type).ToList();

        // Listed words or any other text, the commonest union, is no more than a string.
        if (flat.All(IsStringLike) && flat.Exists(member => !member.Lineage().OfType<SimpleModel>().Any(step => step.Facets.Exists(facet => facet.Kind == "enumeration"))))
            return String;

        var name = names.Claim(type);
        var scope = new NameScope([name.Name, .. Planner.RecordMembers, .. names.Reserved]);
        var members = flat.ConvertAll(member =>
        {
            string? xmlName = member.Name?.Local ?? (member.Facets.Exists(facet => facet.Kind == "enumeration") ? "Listed" : member.Lineage().FirstOrDefault(step => step.Name is not null)?.Name!.Local);
            string proposed = Names.Stated(member.CSharpName, xmlName ?? "List");
            return (scope.Claim(names.Member(name, proposed), proposed + "Value"), For(member));
        });
        var planned = new UnionPlan(name, Docs.OfType(type), _readers.Claim("Read" + name.Name), type.Line, members);
        plan.Unions.Add(planned);
        return new Codec(name, false, reader => $"{plan.TextClass}.{planned.Reader}({reader})", value => $"{plan.TextClass}.Of({value}, writer)", _ => null);
    }

    private static bool IsStringLike(SimpleModel type) => type.Lineage().Any(step => step.Builtin is "string" or "anyURI");

    private static IEnumerable<SimpleModel> Flatten(SimpleModel type) =>
        type.Lineage().OfType<SimpleModel>().FirstOrDefault(step => step.Members.Count > 0)?.Members.SelectMany(Flatten) ?? [type];
}

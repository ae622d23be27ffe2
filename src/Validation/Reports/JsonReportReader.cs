using System.Text.Json;

namespace Assay.Validation;

/// <summary>Reads what <see cref="JsonReport"/> writes.</summary>
internal sealed class JsonReportReader(IEnumerable<Rule> known)
{
    private readonly Dictionary<(string Id, string Name, Layer Layer, Severity Severity), Rule> _rules = known.ToDictionary(rule => (rule.Id, rule.Name, rule.Layer, rule.Severity));

    public static Report Read(JsonElement root) => new JsonReportReader([]).ReadReport(root);

    public Report ReadReport(JsonElement root)
    {
        JsonFiles.RequireVersion(root, "reportVersion", JsonReport.Version);
        return new Report(root.Need("files").EnumerateArray().Select(ReadFile))
        {
            Shard = root.Find("shard") is { } shard ? new Shard(shard.Need("index").GetInt32(), shard.Need("count").GetInt32()) : null,
            ListDigest = root.Find("shard")?.Find("list")?.GetString(),
        };
    }

    private static Location ReadLocation(JsonElement json) => new(json.Need("line").GetInt32(), json.Need("column").GetInt32(), json.Text("pointer")) { ByteOffset = json.Find("offset")?.GetInt64() };

    private static T ReadWord<T>(JsonElement word)
        where T : struct, Enum => Enum.TryParse(word.GetString(), ignoreCase: true, out T value) && Enum.IsDefined(value) ? value : throw new InvalidDataException($"{Wording.Quote(word.ToString())} is no {typeof(T).Name.ToLowerInvariant()}");

    private FileReport ReadFile(JsonElement json) => new(json.Text("path"), json.Find("format")?.GetString(), json.Find("version")?.GetString(), [.. json.Need("findings").EnumerateArray().Select(ReadFinding)])
    {
        FixCount = json.Find("fixed")?.GetInt32() ?? 0,
        BaselineCount = json.Find("baselined")?.GetInt64() ?? 0,
        Position = json.Find("position")?.GetInt32() ?? 0,
    };

    private Finding ReadFinding(JsonElement json)
    {
        (string Id, string Name, Layer Layer, Severity Severity) key = (json.Text("rule"), json.Text("name"), ReadWord<Layer>(json.Need("layer")), ReadWord<Severity>(json.Find("defaultSeverity") ?? json.Need("severity")));
        if (!_rules.TryGetValue(key, out var rule))
            _rules[key] = rule = new Rule(key.Id, key.Name, key.Layer, key.Severity, key.Name, "") { HasManual = false };
        return new Finding(rule, json.Text("message"), json.Find("help")?.GetString(), ReadLocation(json))
        {
            Count = json.Find("count")?.GetInt64() ?? 1,
            OtherLocations = [.. json.Find("otherLocations")?.EnumerateArray().Select(ReadLocation) ?? []],
            Fix = json.Find("fix") is { } fix ? Fix.Of(fix.Need("safe").GetBoolean(), fix.Text("description")) : null,
            Excerpt = json.Find("excerpt") is { } excerpt ? new Excerpt(excerpt.Text("before"), excerpt.Text("fault"), excerpt.Text("after")) : null,
            HasLine = json.Find("binary")?.GetBoolean() != true,
        }.With(ReadWord<Severity>(json.Need("severity")));
    }
}

using System.CommandLine;
using Assay.Validation;

namespace Assay.Cli;

/// <summary>The flags that say what files are checked against. <c>validate</c> and <c>serve</c> share them.</summary>
internal sealed class ValidatorFlags
{
    private readonly LimitOptions _limits = new();
    private readonly RuleSetFlags _ruleSets = new();
    private readonly SffFlags _sff = new();
    private readonly Option<string[]> _select = new("--select") { Description = "The rules to run: ids, their prefixes, or names, separated by commas.", HelpName = "RULES" };
    private readonly Option<string[]> _ignore = new("--ignore") { Description = "Rules to leave out, written the same way.", HelpName = "RULES" };
    private readonly Option<string[]> _schemas = new("--schema") { Description = "Check against this XSD, in place of the built-in formats. May be repeated.", HelpName = "XSD" };
    private readonly Option<string[]> _catalogs = Flags.Catalogs();
    private readonly Option<string> _config = new("--config") { Description = "Use this configuration, in place of the nearest assay.toml.", HelpName = "FILE" };
    private readonly Option<bool> _isolated = new("--isolated") { Description = "Use no assay.toml." };

    public void AddTo(Command command)
    {
        foreach (var option in (Option[])[_select, _ignore, _schemas, _catalogs])
            command.Add(option);
        _ruleSets.AddTo(command);
        _sff.AddTo(command);
        command.Add(_config);
        command.Add(_isolated);
        _limits.AddTo(command);
    }

    /// <summary>Gives the configuration that holds in a folder.</summary>
    public Func<string, Configuration?> Configurations(ParseResult parsed)
    {
        if (parsed.GetValue(_config) is not { } path)
            return parsed.GetValue(_isolated) ? _ => null : new ConfigurationFinder().In;
        var chosen = parsed.GetValue(_isolated) ? throw new UsageException("--config and --isolated contradict each other") : Configuration.Load(path);
        return _ => chosen;
    }

    /// <exception cref="UsageException">A flag names something that does not exist.</exception>
    /// <exception cref="SchemaException">A schema, a rule set or the configuration is broken.</exception>
    public Validator Read(ParseResult parsed, Terminal terminal, ProjectChoices project)
    {
        string[] catalogs = parsed.GetValue(_catalogs) ?? [];
        if (Array.Find(catalogs, path => !File.Exists(path)) is { } missing)
            throw new UsageException($"no such catalog: {missing}");
        var validator = new Validator
        {
            AdjustLimits = limits => _limits.Adjust(limits, parsed),
            Select = Selectors(parsed, _select),
            Ignore = Selectors(parsed, _ignore),
            Schema = parsed.GetValue(_schemas) is { Length: > 0 } schemas ? SchemaCommands.Compile(schemas, [.. catalogs, .. project.Configuration?.Catalogs ?? []], terminal) : null,
            Catalogs = catalogs,
            RuleSets = _ruleSets.Read(parsed, terminal),
            ConfiguredRuleOptions = _ruleSets.ReadOptions(parsed),
            OnRuleNote = note => terminal.Say($"note: {note}"),
            Map = _sff.ReadMap(parsed),
            Configuration = project.Configuration,
            Baseline = project.Baseline,
            Root = project.Root,
            HonoursSuppressions = project.HonoursSuppressions,
            SuppressesByDefault = true,
        };

        var configured = project.Configuration is null ? null : validator.Under(project.Configuration);
        foreach (var option in (Option<string[]>[])[_select, _ignore])
        {
            if (Array.Find(Selectors(parsed, option), selector => !(configured?.IsKnownRule(selector) ?? validator.IsKnownRule(selector))) is { } unknown)
                throw new UsageException($"{option.Name}: {Validator.DescribeUnknown(unknown)}");
        }
        return validator;
    }

    private static string[] Selectors(ParseResult parsed, Option<string[]> option) =>
        string.Join(',', parsed.GetValue(option) ?? []).Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}

/// <summary>What a command decides for its validator, beyond the shared flags.</summary>
internal sealed record ProjectChoices(Configuration? Configuration, bool? HonoursSuppressions, Baseline? Baseline = null, string? Root = null);

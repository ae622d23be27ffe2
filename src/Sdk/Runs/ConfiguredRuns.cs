using System.Collections.Concurrent;
using Assay.Validation;

namespace Assay;

/// <summary>Makes the run for each file under one configuration. What the validator itself sets goes first.</summary>
internal sealed class ConfiguredRuns
{
    private readonly Validator _validator;
    private readonly Configuration _configuration;
    private readonly List<string> _catalogs;
    private readonly ConcurrentDictionary<string, Lazy<ValidationRun>> _runs = new();
    private readonly ConcurrentDictionary<(string Path, string? Phase), Lazy<RuleSet>> _ruleSets = new();

    /// <exception cref="SchemaException">A selector matches no rule, or a rule set is broken.</exception>
    public ConfiguredRuns(Validator validator, Configuration configuration)
    {
        (_validator, _configuration, _catalogs) = (validator, configuration, [.. validator.Catalogs, .. configuration.Catalogs]);
        List<SchemaProblem> unknown =
        [
            .. from selector in configuration.Selectors
               where !IsKnownRule(selector.Message)
               select selector with { Message = Validator.DescribeUnknown(selector.Message) },
        ];
        if (unknown.Count > 0)
            throw new SchemaException(unknown);
    }

    public bool IsKnownRule(string selector) =>
        _validator.IsKnownRule(selector) || _configuration.Checks.SelectMany(RuleSetsOf).Any(set => set.Rules.Any(rule => RulePolicy.Matches(selector, rule)));

    /// <summary>The run, and whether a <c>[[check]]</c> asks for the file, whatever it holds.</summary>
    public (ValidationRun Run, bool IsClaimed) For(string path)
    {
        string relative = _configuration.Relative(path);
        var checks = _configuration.Checks.FindAll(check => Glob.Cover(check.Files, relative));
        List<string> barred = [.. _configuration.PerFileIgnores.Where(entry => Glob.Cover([entry.Files], relative)).SelectMany(entry => entry.Rules)];
        string key = $"{string.Join(',', checks.Select(check => _configuration.Checks.IndexOf(check)))} {string.Join(',', barred)}";
        return (_runs.GetOrAdd(key, _ => new(() => Make(checks, barred))).Value, checks.Count > 0);
    }

    private IEnumerable<RuleSet> RuleSetsOf(ExtraCheck check) => check.RuleSets.Select(path =>
        _ruleSets.GetOrAdd((path, check.Phase), key => new(() => Load(key.Path, key.Phase))).Value);

    private RuleSet Load(string path, string? phase)
    {
        var rules = RuleSet.Load(path, phase, _validator.ConfiguredRuleOptions);
        foreach (var note in rules.Notes)
            _validator.OnRuleNote?.Invoke(note);
        return rules;
    }

    private ValidationRun Make(List<ExtraCheck> checks, List<string> barred)
    {
        var (run, selects) = (_validator.Run, _validator.Select.Count > 0);
        List<string> schemas = [.. checks.SelectMany(check => check.Schemas).Distinct()];
        return run with
        {
            Limits = _validator.AdjustLimits(_configuration.Limits),
            Schema = run.Schema ?? (schemas.Count == 0 ? null : SchemaCompiler.Compile(schemas, _catalogs)),
            RuleSets = [.. run.RuleSets, .. checks.SelectMany(RuleSetsOf).Distinct()],
            Hints = new SchemaHints(_catalogs),
            Root = run.Root ?? _configuration.Folder,
            IsKnownRule = _validator.HonoursSuppressions ?? _configuration.HonoursSuppressions ?? _validator.SuppressesByDefault ? IsKnownRule : null,
            Policy = new RulePolicy
            {
                Select = selects ? _validator.Select : _configuration.Select,
                Ignore = selects ? _validator.Ignore : _configuration.Ignore,
                Barred = selects ? barred : [.. barred, .. _validator.Ignore],
                Severities = [.. _configuration.Severities, .. _validator.Severities],
            },
        };
    }
}

using Assay.XPath;

namespace Assay.Schematron;

/// <summary>For each kind and name of node, the contexts that it could match, in the order of the patterns and their rules.</summary>
internal sealed class RuleIndex
{
    private const int Kinds = (int)NodeType.Namespace;

    private readonly List<Candidate>[] _unnamed = new List<Candidate>[Kinds];
    private readonly Dictionary<string, List<Candidate>>[] _named = new Dictionary<string, List<Candidate>>[Kinds];

    public RuleIndex(List<Pattern> patterns)
    {
        for (int kind = 0; kind < Kinds; kind++)
            (_unnamed[kind], _named[kind]) = ([], []);
        foreach (var pattern in patterns)
        {
            foreach (var rule in pattern.Rules)
                rule.Alternatives.ForEach(match => Add(new Candidate(pattern, rule, match)));
        }
    }

    public List<Candidate> For(Node node) => _named[(int)node.Kind].TryGetValue(node.Name.Local, out var named) ? named : _unnamed[(int)node.Kind];

    private void Add(Candidate candidate)
    {
        var test = candidate.Match.Test;
        for (int kind = 0; kind < Kinds; kind++)
        {
            if (test.Kind is { } only && (int)only != kind)
                continue;
            if (test.Local is { } name)
            {
                (_named[kind].TryGetValue(name, out var named) ? named : _named[kind][name] = [.. _unnamed[kind]]).Add(candidate);
                continue;
            }
            _unnamed[kind].Add(candidate);
            foreach (var named in _named[kind].Values)
                named.Add(candidate);
        }
    }
}

internal sealed record Candidate(Pattern Pattern, ContextRule Rule, MatchPattern Match);

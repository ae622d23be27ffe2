using Assay.XPath;

namespace Assay.Schematron;

/// <summary>A rule file, ready to run in one phase.</summary>
internal sealed class CompiledRules
{
    public required Node Schema { get; init; }

    public required string? Title { get; init; }

    /// <summary>Null if all patterns run.</summary>
    public required string? Phase { get; init; }

    public required bool IsXPath1 { get; init; }

    /// <summary>Whether any expression asks for the position of a rule's context node.</summary>
    public required bool UsesPosition { get; init; }

    public required long MaxSteps { get; init; }

    public required IReadOnlyDictionary<string, string> Prefixes { get; init; }

    /// <summary>The variables that every pattern sees. A later one hides an earlier one.</summary>
    public required List<Definition> Globals { get; init; }

    public required List<Pattern> Patterns { get; init; }

    public required List<SchemaProblem> Notes { get; init; }

    public required RuleResources Resources { get; init; }

    public AssertionRules Catalogue { get; } = new();

    /// <summary>The rules of all the patterns that run on the document itself.</summary>
    public RuleIndex Index => field ??= new RuleIndex(Patterns.FindAll(pattern => pattern.Documents is null));

    public IReadOnlyList<Rule> AllRules()
    {
        var rules = new List<Rule>();
        var seen = new HashSet<(RuleBody, Severity?)>();
        foreach (var rule in Patterns.SelectMany(pattern => pattern.Rules))
            Add(rule.Body, rule);
        return [.. rules.Distinct()];

        void Add(RuleBody body, ContextRule rule)
        {
            foreach (var step in seen.Add((body, rule.Severity)) ? body.Steps : [])
            {
                if (step is Assertion assertion)
                    rules.Add(Catalogue.RuleOf(assertion, rule));
                else if (step is RuleBody extended)
                    Add(extended, rule);
            }
        }
    }
}

internal sealed record Pattern(int Number, Written Source, string? Title, Query? Documents, List<Definition> Variables, List<ContextRule> Rules)
{
    public RuleIndex OwnIndex => field ??= new RuleIndex([this]);
}

internal sealed record ContextRule(Written Source, Query Context, List<MatchPattern> Alternatives, Query? Subject, RuleBody Body)
{
    public Severity? Severity { get; } = AssertionRules.SeverityOf(Source);
}

/// <summary>What a rule consists of.</summary>
internal abstract class RuleStep;

/// <summary>A rule's steps. That of an abstract rule is itself a step of each rule that extends it, and is never copied.</summary>
internal sealed class RuleBody(List<RuleStep> steps) : RuleStep
{
    public List<RuleStep> Steps => steps;

    /// <summary>How many steps it has with all that it extends.</summary>
    public long Size { get; } = steps.Sum(step => 1 + ((step as RuleBody)?.Size ?? 0));

    public int Depth { get; } = 1 + steps.Aggregate(0, (deepest, step) => Math.Max(deepest, (step as RuleBody)?.Depth ?? 0));
}

/// <summary>A <c>let</c> or an <c>xsl:variable</c>.</summary>
internal sealed class Definition(string name, Expr value, Node element) : RuleStep
{
    /// <summary>Interned.</summary>
    public string Name => name;

    public Expr Value => value;

    public Node Element => element;
}

/// <summary>An <c>assert</c> or a <c>report</c>.</summary>
internal sealed class Assertion(Passage message, Query test, Query? subject, Passage[] diagnostics, Passage[] properties) : RuleStep
{
    public Written Source => message.Source;

    public bool IsReport { get; } = message.Source.Element.Name.Local == "report";

    public Query Test => test;

    public Query? Subject => subject;

    public Passage Message => message;

    public Passage[] Diagnostics => diagnostics;

    public Passage[] Properties => properties;
}

/// <summary>The text of an assertion, a diagnostic or a property. Each part gives strings or nodes.</summary>
internal sealed record Passage(Written Source, Expr[] Parts);

/// <summary>An element of a rule file, with the parameters of the abstract pattern that it is read for.</summary>
internal sealed record Written(Node Element, IReadOnlyDictionary<string, string>? Parameters = null)
{
    public string? Id => this["id"];

    /// <summary>An attribute with its parameters filled in; null if it is missing or blank.</summary>
    public string? this[string attribute] => Element.Attribute(attribute) is { } found && Strings.Collapse(Fill(found.Value)) is { Length: > 0 } value ? value : null;

    public Written At(Node element) => this with { Element = element };

    /// <summary>Replaces each <c>$name</c> that is a parameter. That is done on the text, so it also reaches into string literals.</summary>
    public string Fill(string text)
    {
        if (Parameters is null || !text.Contains('$'))
            return text;
        string[] pieces = text.Split('$');
        for (int i = 1; i < pieces.Length; i++)
        {
            int end = Lexer.SkipName(pieces[i], 0);
            pieces[i] = Parameters.TryGetValue(pieces[i][..end], out string? value) ? value + pieces[i][end..] : "$" + pieces[i];
        }
        return string.Concat(pieces);
    }
}

using Assay.Input;
using Assay.Validation;
using Assay.XPath;

namespace Assay.Schematron;

/// <summary>Runs one rule set on one document, in one walk for all its patterns.</summary>
internal sealed class DocumentCheck(CompiledRules rules, FindingSink sink, Limits limits, CancellationToken cancellation)
{
    private const int MaxMessage = 2_000;

    private readonly List<PatternTrace> _traces = [];
    private readonly Dictionary<Expr, int> _runaways = [];
    private readonly HashSet<Expr> _abandoned = [];

    // By the pattern's number.
    private readonly PatternRun[] _runs = new PatternRun[rules.Patterns.Count == 0 ? 0 : rules.Patterns[^1].Number + 1];
    private Evaluation _evaluation = null!;
    private Tree _document = null!;

    public RuleTrace Run(SourceText source, string? path)
    {
        try
        {
            _document = TreeReader.Read(new Tree(source, path), null, limits);
        }
        catch (FatalFault fault)
        {
            // The schema layer can give up on a document before it has met the fault.
            fault.ReportTo(sink);
            return new RuleTrace(rules, []);
        }
        _evaluation = new Evaluation(new DocumentResources(rules.Resources, _document, limits), cancellation) { IsXPath1 = rules.IsXPath1, MaxSteps = rules.MaxSteps };
        Declare();

        Walk(_document, rules.Index);
        foreach (var pattern in rules.Patterns)
        {
            if (pattern.Documents is null)
                _traces.Add(_runs[pattern.Number].Trace);
            else
                WalkDocumentsOf(_runs[pattern.Number]);
        }
        return new RuleTrace(rules, _traces);
    }

    private void Declare()
    {
        var globals = Chain(rules.Globals, null);
        _evaluation.Globals = globals.Count == 0 ? null : globals[^1];
        globals.ForEach(variable => variable.See(_evaluation.Globals));
        foreach (var pattern in rules.Patterns)
        {
            var own = Chain(pattern.Variables, _evaluation.Globals);
            var innermost = own.Count == 0 ? _evaluation.Globals : own[^1];
            own.ForEach(variable => variable.See(innermost));

            // As a global, a pattern's variable still means what it does in its pattern.
            foreach (var variable in pattern.Variables)
            {
                if (rules.Globals.IndexOf(variable) is >= 0 and var at)
                    globals[at].See(innermost);
            }
            _runs[pattern.Number] = new PatternRun(innermost, new PatternTrace(pattern, null), null);
        }
    }

    private List<Variable> Chain(List<Definition> definitions, Variable? outer) =>
        definitions.ConvertAll(definition => outer = new Variable(definition.Name, outer, definition.Value, new Context(_evaluation, _document.Root, _document.Root, null)));

    private void WalkDocumentsOf(PatternRun run)
    {
        var pattern = run.Trace.Pattern;
        var references = new List<object>();
        var seen = new HashSet<Tree>();
        int before = _traces.Count;
        Attempt(pattern.Documents!, _document.Root, run, () => references.AddRange(Sequence.Items(pattern.Documents!.Evaluate(new Context(_evaluation, _document.Root, _document.Root, run.Variables)))));
        foreach (object reference in references)
        {
            var anchor = reference is Node node && node.Tree == _document ? node : _document.Root;
            Tree? tree = null;
            Attempt(pattern.Documents!, anchor, run, () => tree = _evaluation.Documents.Document(Atoms.Text(reference), (reference as Node)?.Tree ?? _document));
            if (tree is null || !seen.Add(tree))
                continue;
            _traces.Add((_runs[pattern.Number] = new PatternRun(run.Variables, new PatternTrace(pattern, tree.Path), anchor)).Trace);
            Walk(tree, pattern.OwnIndex);
        }
        if (_traces.Count == before || run.Trace.Failures.Count > 0)
            _traces.Add(run.Trace);
    }

    private void Walk(Tree tree, RuleIndex index)
    {
        var positions = rules.UsesPosition ? new SiblingPositions(tree) : null;
        foreach (var node in tree.Nodes)
        {
            Pattern? fired = null;
            foreach (var (pattern, rule, match) in index.For(node))
            {
                if (ReferenceEquals(pattern, fired) || !Matches(match, rule, node, _runs[pattern.Number]))
                    continue;
                cancellation.ThrowIfCancellationRequested();
                fired = pattern;
                var run = _runs[pattern.Number];
                run.Trace.Events.Add(rule);
                var context = new Context(_evaluation, node, node, run.Variables, positions?.PositionOf(node) ?? 1, positions?.SizeAround(node) ?? 1);
                Fire(rule.Body, ref context, rule, run);
            }
        }
    }

    private bool Matches(MatchPattern match, ContextRule rule, Node node, PatternRun run)
    {
        try
        {
            return Begin(rule.Context) && match.Matches(node, _evaluation, run.Variables);
        }
        catch (XPathException e)
        {
            Fail(e, rule.Context, node, run);
            return false;
        }
    }

    private void Fire(RuleBody body, ref Context context, ContextRule rule, PatternRun run)
    {
        foreach (var step in body.Steps)
        {
            if (step is Assertion assertion)
            {
                if (Finds(assertion, context, run))
                    Report(assertion, context, rule, run);
            }
            else if (step is Definition variable)
            {
                context = context.With(variable.Name, variable.Value);
            }
            else
            {
                Fire((RuleBody)step, ref context, rule, run);
            }
        }
    }

    private bool Finds(Assertion assertion, in Context context, PatternRun run)
    {
        try
        {
            return Begin(assertion.Test) && assertion.Test.Test(context) == assertion.IsReport;
        }
        catch (XPathException e)
        {
            Fail(e, assertion.Test, context.Node, run);
            return false;
        }
    }

    private void Report(Assertion assertion, Context context, ContextRule firing, PatternRun run)
    {
        var rule = rules.Catalogue.RuleOf(assertion, firing);
        if (!sink.IsEnabled(rule))
            return;
        var node = context.Node;
        if ((assertion.Subject ?? firing.Subject) is { } subject)
            Attempt(subject, node, run, () => node = Sequence.First(subject.Evaluate(context)) is Node other && other.Tree == node.Tree ? other : node);

        var outcome = new Outcome(assertion, rule, NodePaths.Of(node), Say(assertion.Message), Array.ConvertAll(assertion.Diagnostics, Say), Array.ConvertAll(assertion.Properties, Say));
        string message = Plain(outcome.Text) is { Length: > 0 } text ? text : $"{QueryCompiler.Quote(assertion.Test.Text)} is {(assertion.IsReport ? "true" : "false")}";
        string help = string.Join(' ', outcome.Diagnostics.Select(Plain).Append((assertion.Source["see"] ?? firing.Source["see"]) is { } see ? $"See {see}" : "").Where(part => part.Length > 0));
        if (Admit(rule, node, run, message, help.Length == 0 ? null : help))
            run.Trace.Events.Add(outcome);

        // The verdict stands even if a part of its message cannot be worked out.
        List<object> Say(Passage passage)
        {
            var said = new List<object>();
            foreach (var part in passage.Parts)
            {
                if (!Attempt(assertion.Test, context.Node, run, () => said.AddRange(Sequence.Items(part.Evaluate(context))), part))
                    said.Add("?");
            }
            return said;
        }
    }

    private static string Plain(List<object> text) => Wording.Clip(Strings.Collapse(string.Concat(text.ConvertAll(part => Atoms.Text(part)))), MaxMessage);

    private bool Begin(Expr work)
    {
        _evaluation.Restart();
        return _abandoned.Count == 0 || !_abandoned.Contains(work);
    }

    private bool Attempt(Query query, Node node, PatternRun run, Action evaluate, Expr? work = null)
    {
        try
        {
            if (!Begin(work ?? query))
                return false;
            evaluate();
            return true;
        }
        catch (XPathException e)
        {
            Fail(e, query, node, run, work);
            return false;
        }
    }

    private void Fail(XPathException failure, Query outer, Node node, PatternRun run, Expr? work = null)
    {
        work ??= outer;
        bool isGivenUp = failure.Tries is { } tries && (_runaways[work] = _runaways.GetValueOrDefault(work) + 1) >= tries && _abandoned.Add(work);
        if (!sink.IsEnabled(SchematronRules.FailedExpression))
            return;
        var query = failure.Query ?? outer;
        string message = $"the rule at {RuleFiles.ShortPlaceOf(query.Origin)} failed: {failure.Message}{(isGivenUp ? "; it is not tried on later nodes" : "")}";
        string help = $"the expression is {QueryCompiler.Quote(query.Text)}";
        if (Admit(SchematronRules.FailedExpression, node, run, message, help))
            run.Trace.Failures.Add(new Failure(NodePaths.Of(node), $"{message}; {help}"));
    }

    /// <summary>Reports a finding. False if a comment or the baseline suppresses it.</summary>
    private bool Admit(Rule rule, Node node, PatternRun run, string message, string? help)
    {
        // A finding in another document is shown where the checked one refers to it.
        if (node.Tree != _document)
            (message, node) = ($"in {RuleFiles.ShortPlaceOf(node)}: {message}", run.Anchor!);
        long before = sink.Admitted;
        sink.Report(rule, node.Kind == NodeType.Document ? node.Tree.RootElement!.Place : node.Place, message, help);
        return sink.Admitted > before;
    }

    private sealed record PatternRun(Variable? Variables, PatternTrace Trace, Node? Anchor);
}

namespace Assay.Characterisation.Language;

/// <summary>Finds repetitions and recursions that need not read anything.</summary>
internal sealed class LoopAnalysis(IReadOnlyList<Node> nodes)
{
    // By index: whether one repetition can match without reading.
    private readonly bool[] _isEmpty = new bool[nodes.Count];

    public static IEnumerable<Problem> Find(IReadOnlyList<Node> nodes) => new LoopAnalysis(nodes).Problems();

    // What is read elsewhere, or only under a condition, may well come to an end.
    private static bool MayEnd(ElementNode element) =>
        element.When is not null || element.ChangedBy.Overlaps([Verb.SetStartPosition, Verb.SetExternalSource, Verb.SetInternalSource]);

    private IEnumerable<Problem> Problems()
    {
        // Children follow their parents, so going backwards settles all but pulls in one round.
        for (bool changed = true; changed;)
        {
            changed = false;
            foreach (var node in nodes.Reverse().Where(node => !_isEmpty[node.Index] && IsEmpty(node)))
                changed = _isEmpty[node.Index] = true;
        }

        foreach (var node in nodes)
        {
            if (node is ElementNode { Initial.IsMultiple: true, When: null } && _isEmpty[node.Index])
                yield return new Problem(DescriptionRules.EndlessLoop, node.Origin, "multiple", $"{node.Title} repeats, but can match without reading anything", "make one of its parts required");
            else if (node is ProcessingNode { Kind: ProcessingKind.Pull, Target: { } target } && IsReachedAtOnce(node, target))
                yield return new Problem(DescriptionRules.EndlessLoop, node.Origin, "xcelRef", $"{target.Title} pulls itself before it has read anything", "read something first");
        }
    }

    private bool IsEmpty(Node node) => node switch
    {
        SymbolNode symbol => symbol.Compute is not null || (symbol.Initial.Length == 0 && !symbol.ChangedBy.Contains(Verb.SetLength)),
        ItemNode { Order: Order.Choice } item => item.Children.Any(CanBeEmpty),
        ItemNode item => item.Children.All(CanBeSkipped),
        ProcessingNode processing when processing.Calls.Any(call => call.Method.Verb is Verb.GoToNextAddress or Verb.GoToPreviousAddress or Verb.IsEqual or Verb.IsNotEqual or Verb.ValueIsNotInIndex
            || call.Arguments.Any(argument => argument.Value is Reference { TakesNext: true })) => false,
        ProcessingNode { Kind: ProcessingKind.Pull } pull => pull.Target is { } target && CanBeSkipped(target),
        _ => true,
    };

    private bool CanBeEmpty(Node node) => _isEmpty[node.Index] && !(node is ElementNode element && MayEnd(element));

    private bool CanBeSkipped(Node node) => node is ElementNode { Initial.IsOptional: true } || CanBeEmpty(node);

    private bool IsReachedAtOnce(Node goal, Node start)
    {
        HashSet<Node> seen = [];
        var waiting = new Stack<Node>([start]);
        while (waiting.TryPop(out var node))
        {
            if (node == goal)
                return true;
            if (!seen.Add(node) || (node is ElementNode element && MayEnd(element)))
                continue;
            if (node is ProcessingNode { Kind: ProcessingKind.Pull, Target: { } target })
                waiting.Push(target);
            foreach (var child in (node as ItemNode)?.Children ?? [])
            {
                waiting.Push(child);
                if (node is ItemNode { Order: Order.Sequence } && !CanBeSkipped(child))
                    break;
            }
        }
        return false;
    }
}

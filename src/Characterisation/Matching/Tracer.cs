namespace Assay.Characterisation.Matching;

/// <summary>Shows an author each attempt: the byte offset, the line of the description, and the outcome.</summary>
/// <param name="write">Takes one line.</param>
/// <param name="showsAll">False to show only the elements with <c>print="true"</c>.</param>
internal sealed class Tracer(Action<string> write, bool showsAll)
{
    private const int MostIndent = 40, MostShown = 256;

    public void Enter(Node node, in Cursor at, int depth) => Line(node, at, depth, $"try {node.Title}");

    public void Matched(Node node, in Cursor from, long end, int depth, Value? value)
    {
        string shown = value is null ? "" : value.Bytes.Length <= MostShown && value.Bytes is RangeBlob ? $" = {Constraint.Show(value.Text)}" : "";
        Line(node, from, depth, $"ok {node.Title}{shown}{(end > from.Position ? $" ({Wording.Count(end - from.Position, "byte")})" : "")}");
    }

    public void Failed(in Failure failure, int depth) => Line(failure.Node!, failure.At, depth, $"no: {failure.Reason}");

    public void GaveUp(Node node, in Cursor at, int depth) => Line(node, at, depth, $"no: {node.Title} does not match here");

    private void Line(Node node, in Cursor at, int depth, string text)
    {
        if (showsAll || node is ElementNode { IsPrinted: true })
            write($"byte {at.Position,-8} line {node.Origin.SourcePosition?.Line,-5} {new string(' ', 2 * Math.Min(depth, MostIndent))}{text}{(at.Source.Name is { } name ? $" [in {name}]" : "")}");
    }
}

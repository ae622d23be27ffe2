namespace Assay.Tests.Schematron;

/// <summary>Makes a small document, and XPath 1 expressions that are likely to find something in it.</summary>
internal sealed class RandomXPath(Random random)
{
    private int _elements;

    public string Document() => $"<a n='0'>{string.Concat(Enumerable.Range(0, 4).Select(_ => Element(2)))}</a>";

    public string Expression() => random.Next(2) == 0 && Nodes(2) is var nodes ? $"concat(count({nodes}), ' ', sum(({nodes})/@n), ' ', ({nodes})[1]/@n)" : Value(2);

    public string Context() => Pick("", "", "/a/", "//", "a//", "b/") + ChildStep() + Pick("", "", "/" + ChildStep(), "//" + ChildStep(), "/@k", "/@*[. = 1]", "/text()");

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    private string Element(int depth)
    {
        string name = Pick("a", "b", "c"), start = $"<{name} n='{++_elements}'{Pick("", " k='1'", " k='2'", " k='x'")}>";
        return $"{start}{string.Concat(Enumerable.Range(0, depth == 0 ? 0 : random.Next(4)).Select(_ => Element(depth - 1)))}{Pick("", "1", "2", "x", "<!--c-->")}</{name}>";
    }

    private string ChildStep() => Pick("a", "b", "c", "*") + Pick("", "", "[1]", "[last()]", "[@k]", "[@k = 1][1]", "[2][@k]", "[not(*)]", "[position() > 1]");

    private string Nodes(int depth) => random.Next(8) == 0 ? $"({Path(depth)} | {Path(depth)})" : Path(depth);

    // System.Xml loses count in a descendant step that follows `//`.
    private string Path(int depth) => (Pick("", "", "/a/", "//", "../") + Step(depth)).Replace("//descendant", "/descendant") + Pick("", "", "/" + Step(depth), "//" + ChildStep());

    private string Step(int depth) =>
        Pick("", "", "", "", "self::", "parent::", "ancestor::", "ancestor-or-self::", "descendant::", "descendant-or-self::", "following::", "preceding::", "following-sibling::", "preceding-sibling::")
        + Pick("a", "b", "*", "*") + Pick("", "", "[@k = $v]", "[$v = * and @k]", depth == 0 ? "" : $"[boolean({Value(depth - 1)})]") + Pick("", "", "", "[1]", "[2]", "[last()]", "[position() < 3]");

    private string Value(int depth) => random.Next(depth == 0 ? 3 : 9) switch
    {
        0 => Pick("1", "2", "0.5", "'1'", "'x'", "''", "true()", "false()", "$v"),
        1 => Pick("@k", "@n", "text()", "*/@k", "."),
        2 or 3 => Nodes(Math.Max(0, depth - 1)) + "/@k",
        4 or 5 => $"({Value(depth - 1)} {Pick("=", "=", "!=", "and", "or")} {Value(depth - 1)})",
        6 => $"({Pick("@n", "*/@k", "1", $"number({Value(depth - 1)})")} {Pick("<", ">=", "+", "-", "*", "mod")} {Pick("@k", "//@k", "2", "'1'")})",
        7 => $"{Pick("not", "string", "number", "string-length", "normalize-space", "floor", "round")}({Value(depth - 1)})",
        _ => $"{Pick("concat", "contains", "starts-with", "substring-before", "substring-after")}({Value(depth - 1)}, {Value(depth - 1)})",
    };
}

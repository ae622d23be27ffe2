using System.Text.RegularExpressions;
using Assay.Input;

namespace Assay.XPath;

/// <summary>A value as one string: <c>value-of</c>, and the braces of an attribute. XPath 1.0 takes only the first item.</summary>
internal sealed class Joining(Expr value, Expr? separator) : Expr(Gives.Text, Uses.Nothing, value, separator)
{
    public override object Evaluate(in Context context)
    {
        object items = value.Evaluate(context);
        if (separator is null && context.Run.IsXPath1)
            items = Sequence.First(items) ?? items;
        return Sequence.Join(items, separator is null ? " " : (string)separator.Evaluate(context), context.Run.IsXPath1);
    }
}

/// <summary>Makes a node, as the root of a tree of its own.</summary>
/// <param name="kind">A document, an element, an attribute or text.</param>
/// <param name="name">Gives a <see cref="NodeName"/>, or the text of one.</param>
/// <param name="content">Gives its content; for an attribute or text, one string.</param>
/// <param name="origin">The instruction, whose prefixes and file the node takes.</param>
internal sealed class Construction(NodeType kind, Expr? name, Expr content, Node origin) : Expr(Gives.Nodes, Uses.Variables, name, content)
{
    public override object Evaluate(in Context context)
    {
        var builder = new TreeBuilder(new Tree(SourceText.None, origin.Tree.Path) { IsOfRules = true });
        object items = content.Evaluate(context);
        if (kind is NodeType.Attribute or NodeType.Text)
        {
            builder.Add(kind, NameIn(context)).Value = (string)items;
            return builder.Tree.Root;
        }

        builder.Start(kind, NameIn(context));
        bool afterValue = false;
        foreach (object item in Sequence.Items(items))
        {
            if (item is Node node)
                builder.Copy(node);
            else
                builder.AddText((afterValue ? " " : "") + Atoms.Text(item, context.Run.IsXPath1));
            afterValue = item is not Node;
            if (builder.Tree.Nodes.Length > Budget.Items)
                throw Sequence.TooLong();
        }
        builder.End();
        context.Run.Step(builder.Tree.Nodes.Length);
        return builder.Tree.Root;
    }

    private NodeName NameIn(in Context context) => name?.Evaluate(context) switch
    {
        NodeName known => known,
        string text => NodeName.Parse(text, prefix => prefix.Length == 0 && kind == NodeType.Attribute ? null : origin.Declared.Find(prefix))
            ?? throw new XPathException($"{Wording.Quote(text)} is not a name, or its prefix is not declared"),
        _ => NodeName.None,
    };
}

/// <summary><c>xsl:copy-of</c></summary>
internal sealed class Copying(Expr source) : Expr(source.Gives, Uses.Variables, source)
{
    public override object Evaluate(in Context context) => Sequence.Of([.. Sequence.Items(source.Evaluate(context)).ToArray().Select(Copy)]);

    public static object Copy(object item)
    {
        if (item is not Node node)
            return item;
        var builder = new TreeBuilder(new Tree(SourceText.None, node.Tree.Path) { IsOfRules = node.Tree.IsOfRules });
        builder.Copy(node);
        return builder.Tree.Root;
    }
}

/// <summary>One <c>xsl:sort</c>. The sort is stable, so several keys are applied from the last to the first.</summary>
internal sealed class Sorting(Expr source, Expr key, string? dataType, bool isDescending) : Expr(Gives.Anything, Uses.Nothing, source, key)
{
    public override object Evaluate(in Context context)
    {
        object[] items = Sequence.Items(source.Evaluate(context)).ToArray();
        object?[] keys = new object?[items.Length];
        object? sample = null;
        for (int i = 0; i < items.Length; i++)
        {
            object? value = Sequence.Single(key.Evaluate(context.At(items[i], i + 1, items.Length) with { Current = items[i] }), "a sort key", context.Run.IsXPath1);
            value = dataType == "number" ? Numeric.From(value, context.Run.IsXPath1) : value is not null && (dataType == "text" || context.Run.IsXPath1) ? Atoms.Text(value) : value;

            // Keys that cannot be compared must fail here, since the framework would wrap the exception.
            if ((keys[i] = value is double.NaN or float.NaN ? null : value) is { } present)
                Comparing.Order(present, sample ??= present, needsOrder: true);
        }
        var comparer = Comparer<object?>.Create((a, b) => a is null || b is null ? (b is null).CompareTo(a is null) : Comparing.Order(a, b, needsOrder: true) ?? 0);
        var indices = Enumerable.Range(0, items.Length);
        return Sequence.Of([.. (isDescending ? indices.OrderByDescending(i => keys[i], comparer) : indices.OrderBy(i => keys[i], comparer)).Select(i => items[i])]);
    }
}

/// <summary><c>xsl:analyze-string</c></summary>
internal sealed class AnalyzeString(Expr input, Expr pattern, Expr flags, Expr matching, Expr other) : Expr(Gives.Anything, Uses.Nothing, input, pattern, flags, matching, other)
{
    // A variable that no expression can name holds the groups.
    private const string Groups = "#groups";

    public static string Group(int number, in Context context) =>
        Variable.TryFind(context.Variables, Groups) is Match match && number >= 0 ? match.Groups[number].Value : "";

    public override object Evaluate(in Context context)
    {
        string text = Sequence.Single(input.Evaluate(context), "the input of `xsl:analyze-string`") is { } atom ? Atoms.Text(atom) : "";
        var regex = RegularExpression.Cached((string)pattern.Evaluate(context), (string)flags.Evaluate(context), context.Run).NeverEmpty().For(text);
        var parts = new List<object>();
        int start = 0;
        foreach (Match match in regex.Matches(text))
        {
            parts.AddRange(match.Index > start ? [text[start..match.Index], match] : [match]);
            start = match.Index + match.Length;
        }
        parts.AddRange(start < text.Length ? [text[start..]] : []);

        List<object>? items = null;
        context.Run.Step(parts.Count);
        for (int i = 0; i < parts.Count; i++)
        {
            string part = parts[i].ToString()!;
            Sequence.Append(ref items, (parts[i] is Match ? matching : other).Evaluate(context.At(part, i + 1, parts.Count).With(Groups, parts[i]) with { Current = part }));
        }
        return Sequence.Of(items);
    }
}

/// <summary><c>xsl:message terminate="yes"</c></summary>
internal sealed class Termination(Expr message) : Expr(Gives.Anything, Uses.Nothing, message)
{
    public override object Evaluate(in Context context) => throw new XPathException($"it ends with the message: {Strings.Collapse(Sequence.Join(message.Evaluate(context), ""))}");
}

namespace Assay.XPath;

/// <summary>What an expression's value depends on, besides the document.</summary>
[Flags]
internal enum Uses : byte
{
    Nothing = 0,
    Item = 1,
    Root = 2,
    Position = 4,
    Current = 8,
    Variables = 16,
    Focus = Item | Root | Position,
}

/// <summary>What is known of an expression's value before it is evaluated.</summary>
internal enum Gives : byte
{
    Anything,
    Boolean,
    Text,
    Nodes,
}

/// <summary>A compiled expression. It has no state, so threads can share it.</summary>
internal abstract class Expr
{
    private const int MaxHeight = 500;

    private readonly int _height;

    protected Expr(Gives gives, Uses uses, params ReadOnlySpan<Expr?> parts)
    {
        foreach (var part in parts)
        {
            uses |= part?.Uses ?? Uses.Nothing;
            _height = Math.Max(_height, (part?._height ?? 0) + 1);
        }
        (Gives, Uses) = _height <= MaxHeight ? (gives, uses) : throw TooDeep();
    }

    public Gives Gives { get; }

    public Uses Uses { get; protected init; }

    /// <summary>Whether, as a predicate, it may select by position.</summary>
    public bool IsPositional => Gives == Gives.Anything || (Uses & Uses.Position) != 0;

    public static XPathException TooDeep() => new("it is nested too deeply");

    public abstract object Evaluate(in Context context);

    /// <summary>Its effective boolean value.</summary>
    public virtual bool Test(in Context context) => Sequence.IsTrue(Evaluate(context));

    /// <summary>What parts depend on that are given a focus of their own.</summary>
    protected static Uses BeyondFocus(params ReadOnlySpan<Expr> parts)
    {
        var uses = Uses.Nothing;
        foreach (var part in parts)
            uses |= part.Uses;
        return uses & ~Uses.Focus;
    }
}

/// <summary>An expression that is true or false.</summary>
internal abstract class Condition(params ReadOnlySpan<Expr?> parts) : Expr(Gives.Boolean, Uses.Nothing, parts)
{
    public sealed override object Evaluate(in Context context) => Atoms.Box(Test(context));

    public abstract override bool Test(in Context context);
}

/// <summary>An expression as a rule file has it. It puts its name to whatever fails inside it.</summary>
internal sealed class Query(Expr body, string text, Node origin) : Expr(body.Gives, body.Uses)
{
    public Expr Body => body;

    public string Text => text;

    /// <summary>The attribute or element that it was written in.</summary>
    public Node Origin => origin;

    public override object Evaluate(in Context context)
    {
        try
        {
            return body.Evaluate(context);
        }
        catch (Exception e) when (Claim(e) is { } failure)
        {
            throw failure;
        }
    }

    public override bool Test(in Context context)
    {
        try
        {
            return body.Test(context);
        }
        catch (Exception e) when (Claim(e) is { } failure)
        {
            throw failure;
        }
    }

    /// <summary>Marks a failure as this expression's. Returns what to throw in place of an exception of the framework's, or else null.</summary>
    public XPathException? Claim(Exception e)
    {
        var failure = e switch
        {
            OverflowException => new XPathException("a number is too large"),
            System.Text.RegularExpressions.RegexMatchTimeoutException => XPathException.Runaway($"a regular expression was stopped after {Budget.MatchTime.Seconds} seconds"),
            OutOfMemoryException => XPathException.Runaway("it needs more memory than there is"),
            _ => null,
        };
        (failure ?? e as XPathException)?.Query ??= this;
        return failure;
    }
}

using System.Numerics;

namespace Assay.XPath;

/// <summary>A call's arguments, each evaluated and converted when the function asks for it.</summary>
internal readonly ref struct Arguments(Call call, ref readonly Context context)
{
    private const string CodePoints = "http://www.w3.org/2005/xpath-functions/collation/codepoint";

    private readonly ref readonly Context _context = ref context;

    public Call Call => call;

    public ref readonly Context Context => ref _context;

    public Evaluation Run => _context.Run;

    public int Count => call.Arguments.Length;

    public object this[int index] => call.Arguments[index].Evaluate(_context);

    public bool Test(int index) => call.Arguments[index].Test(_context);

    public List<object> List(int index) => [.. Sequence.Items(this[index])];

    /// <summary>At most one item. XPath 1.0 takes the first of several.</summary>
    public object? Single(int index) => this[index] is var value && Sequence.Count(value) > 1 && !Run.IsXPath1 ? throw Sequence.Several(Role(index), Sequence.Count(value)) : Sequence.First(value);

    /// <summary>Any item as <c>string()</c> gives it.</summary>
    public string Text(int index) => Single(index) is { } item ? Atoms.Text(item, Run.IsXPath1) : "";

    public string String(int index) => OptionalString(index) ?? "";

    public string? OptionalString(int index) =>
        Single(index) is not { } item ? null : Atoms.AsText(item) ?? (Run.IsXPath1 ? Atoms.Text(item, isXPath1: true) : throw Wrong(index, "a string", item));

    public object? Number(int index)
    {
        object? item = Single(index);
        if (Run.IsXPath1)
            return Numeric.From(item, isXPath1: true);
        return item is null || Numeric.Is(item = Arithmetic.Operand(item)) ? item : throw Wrong(index, "a number", item);
    }

    public double Double(int index) => Numeric.ToDouble(Number(index) ?? throw Wrong(index, "a number", null));

    public int Integer(int index) => (int)BigInteger.Clamp(Of(index, "integer") as BigInteger? ?? throw Wrong(index, "an xs:integer", null), -int.MaxValue, int.MaxValue);

    public Node? Node(int index) => Single(index) is not { } item ? null : item as Node ?? throw Wrong(index, "a node", item);

    public Node RequiredNode(int index) => Node(index) ?? throw Wrong(index, "a node", null);

    /// <summary>At most one value of a built-in type.</summary>
    public object? Of(int index, string type) => Single(index) is not { } item ? null : AtomicType.Find(type)!.Promote(Atoms.Of(item)) ?? throw Wrong(index, $"an xs:{type}", item);

    /// <summary>Refuses a collation in the argument, unless it is the one that strings are compared by anyway.</summary>
    public Arguments Collated(int index) =>
        index >= Count || String(index) == CodePoints ? this : throw new XPathException($"the collation {Wording.Quote(String(index))} is not supported; strings are compared by code point");

    public XPathException Wrong(int index, string expected, object? found) => new($"{Role(index)} must be {expected}, but is {(found is null ? "empty" : Atoms.Describe(found))}");

    private string Role(int index) => Count == 1 ? $"the argument of `{call.Name}()`" : $"argument {index + 1} of `{call.Name}()`";
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Assay.XPath;

/// <summary>What all expressions share while one document is checked. It belongs to one thread.</summary>
internal sealed class Evaluation(IDocuments documents, CancellationToken cancellation)
{
    private readonly Dictionary<object, object?> _kept = new(ReferenceEqualityComparer.Instance);
    private long _steps;
    private int _depth;

    /// <summary>Whether values are converted as XPath 1.0 says, and not as XPath 2.0 does.</summary>
    public bool IsXPath1 { get; init; }

    public long MaxSteps { get; init; }

    public IDocuments Documents => documents;

    /// <summary>The variables that functions and keys can see.</summary>
    public Variable? Globals { get; set; }

    public DateValue Now => field ??= DateValue.From(DateTime.UtcNow);

    /// <summary>What an expression, a key or a tree has worked out once and needs again.</summary>
    public T Kept<T>(object owner) where T : class, new() => (T)(CollectionsMarshal.GetValueRefOrAddDefault(_kept, owner, out _) ??= new T());

    /// <summary>Gives the next expression a whole budget.</summary>
    public void Restart() => (_steps, _depth) = (0, 0);

    /// <summary>Counts the turns of loops, which are all that can make an expression take for ever.</summary>
    public void Step(long count = 1)
    {
        if ((_steps += count) > MaxSteps)
            throw XPathException.Runaway($"it was stopped after {MaxSteps} steps; if it is meant to take more, raise `--max-rule-steps`");
        cancellation.ThrowIfCancellationRequested();
    }

    public void Enter(string what)
    {
        Step(Budget.StepsOfCall);
        if (++_depth > Budget.Depth || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new XPathException($"the recursion of `{what}` was stopped, since it goes too deep") { Tries = Budget.DeepRecursions };
    }

    public void Leave() => _depth--;
}

/// <summary>What one expression may use on one node.</summary>
internal static class Budget
{
    public const int Depth = 5_000;

    // A circle in the data is a fault of a few nodes; recursion without a base case would crawl through them all.
    public const int DeepRecursions = 10;
    public const int Items = 10_000_000;
    public const int Characters = 1 << 28;
    public const int Digits = 10_000;

    // A step is about the time that it takes to visit a node.
    public const long StepsOfTurn = 8, StepsOfCall = 40;

    public static TimeSpan MatchTime => TimeSpan.FromSeconds(5);
}

/// <summary>The files that expressions may read. A reference is relative to the file of the tree that it stands in.</summary>
internal interface IDocuments
{
    /// <exception cref="XPathException">The file is out of bounds, or unusable; the latter has <see cref="XPathException.IsUnavailable"/>.</exception>
    Tree Document(string reference, Tree origin);

    /// <inheritdoc cref="Document"/>
    string Text(string reference, Tree origin);
}

/// <summary>The focus and the variables that an expression is evaluated with.</summary>
/// <param name="Run">What the whole document shares.</param>
/// <param name="Item">The context item; null inside a function.</param>
/// <param name="Current">What <c>current()</c> gives.</param>
/// <param name="Variables">The innermost variable.</param>
/// <param name="Position">What <c>position()</c> gives.</param>
/// <param name="Size">What <c>last()</c> gives.</param>
internal readonly record struct Context(Evaluation Run, object? Item, object? Current, Variable? Variables, int Position = 1, int Size = 1)
{
    public Node Node => Item as Node ?? throw new XPathException(Item is null ? "a function has no context item; pass the node as an argument" : $"a path cannot start from {Atoms.Describe(Item)}, which is not a node");

    public Context At(object item, int position, int size) => new(Run, item, Current, Variables, position, size);

    public Context With(string name, object value) => this with { Variables = new Variable(name, Variables, value) };

    /// <summary>Adds a variable that is evaluated when it is first used, if ever.</summary>
    public Context With(string name, Expr definition) => this with { Variables = new Variable(name, Variables, definition, this) };
}

/// <summary>A link in the chain of variables in scope. Names are interned.</summary>
internal sealed class Variable
{
    private readonly string _name;
    private readonly Variable? _outer;
    private readonly Expr? _definition;
    private Context _context;
    private object? _value;
    private bool _isBusy;

    public Variable(string name, Variable? outer, object value) => (_name, _outer, _value) = (name, outer, value);

    public Variable(string name, Variable? outer, Expr definition, in Context context) => (_name, _outer, _definition, _context) = (name, outer, definition, context);

    /// <summary>Lets its definition see the variables that were declared after it, as a global one does.</summary>
    public void See(Variable? variables) => _context = _context with { Variables = variables };

    /// <summary>A definition that uses its own name means the variable that it hides.</summary>
    public static object Find(Variable? innermost, string name) => TryFind(innermost, name) ?? throw new XPathException($"`${name}` is not in scope, or is defined in terms of itself");

    public static object? TryFind(Variable? innermost, string name)
    {
        for (var at = innermost; at is not null; at = at._outer)
        {
            if (ReferenceEquals(at._name, name) && !at._isBusy)
                return at._value ?? at.Evaluate();
        }
        return null;
    }

    private object Evaluate()
    {
        _context.Run.Enter(_name);
        _isBusy = true;
        try
        {
            return _value = _definition!.Evaluate(_context);
        }
        finally
        {
            _isBusy = false;
            _context.Run.Leave();
        }
    }
}

/// <summary>An expression cannot be parsed, or has failed on a node.</summary>
internal sealed class XPathException(string message) : Exception(message)
{
    /// <summary>The innermost expression of the rule file that was being evaluated.</summary>
    public Query? Query { get; set; }

    /// <summary>If it used up its <see cref="Budget"/>, on how many nodes that may happen before it is given up.</summary>
    public int? Tries { get; init; }

    public bool IsUnavailable { get; init; }

    public static XPathException Runaway(string message) => new(message) { Tries = 1 };
}

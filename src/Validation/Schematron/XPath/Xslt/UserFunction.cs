namespace Assay.XPath;

/// <summary>An <c>xsl:function</c>. It is declared before any body is compiled, so that functions can call each other.</summary>
internal sealed class UserFunction(string name, int arity)
{
    public string Name { get; } = $"{name}()";

    public int Arity => arity;

    public List<Parameter> Parameters { get; } = [];

    public Expr Body { get; set; } = Literal.Empty;
}

/// <param name="Name">Interned.</param>
/// <param name="Type">Null if it takes anything.</param>
/// <param name="Role">What messages call it.</param>
internal sealed record Parameter(string Name, SequenceType? Type, string Role);

internal sealed class UserCall(UserFunction function, Expr[] arguments) : Expr(Gives.Anything, Uses.Nothing, arguments)
{
    public override object Evaluate(in Context context)
    {
        var inner = new Context(context.Run, null, null, context.Run.Globals);
        for (int i = 0; i < arguments.Length; i++)
        {
            var (name, type, role) = function.Parameters[i];
            object value = arguments[i].Evaluate(context);
            inner = inner.With(name, type?.Fit(value, role) ?? value);
        }
        context.Run.Enter(function.Name);
        object result = function.Body.Evaluate(inner);
        context.Run.Leave();
        return result;
    }
}

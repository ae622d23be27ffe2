using System.Globalization;
using System.IO.Hashing;
using System.Security.Cryptography;
using System.Text;

namespace Assay.Characterisation.Language;

/// <summary>A call of one of the functions that expressions have.</summary>
internal sealed class Function(string name, Expression[] arguments) : Expression
{
    public override Key? Subject { get; } = name == "count" ? null : arguments.Select(argument => argument.Subject).FirstOrDefault(key => key is not null);

    /// <summary>The least and the most arguments; null for an unknown function.</summary>
    public static (int Least, int Most)? Arity(string name) => name switch
    {
        "position" or "remaining" or "fileSize" => (0, 0),
        "not" or "count" or "size" or "items" or "number" or "floor" or "ceil" or "abs" or "crc32" or "sha256" or "isNew" or "isUniform" or "isUtf8" or "code" => (1, 1),
        "item" or "min" or "max" or "pow" or "hex" or "pad" or "default" => (2, 2),
        "if" => (2, 3),
        "bits" or "allBetween" => (3, 3),
        "in" or "concat" => (2, int.MaxValue),
        _ => null,
    };

    public override Value? Evaluate(IScope scope) => name switch
    {
        "position" => Value.Of(scope.Position),
        "remaining" => Value.Of(scope.Remaining),
        "fileSize" => Value.Of(scope.FileSize),
        "count" => Value.Of(scope.CountOf(((Reference)arguments[0]).Key)),
        "default" => arguments[0].Evaluate(scope) ?? arguments[1].Evaluate(scope),
        "if" => arguments[0].Truth(scope) == true ? arguments[1].Evaluate(scope) : arguments.ElementAtOrDefault(2)?.Evaluate(scope),
        "in" => IsAmongTheRest(scope),
        _ => Strictly(scope),
    };

    private static Value? OfNumbers(string name, decimal x, decimal y, decimal z) => name switch
    {
        "not" => Value.Of(x == 0),
        "number" => Value.Of(x),
        "floor" => Value.Of(Math.Floor(x)),
        "ceil" => Value.Of(Math.Ceiling(x)),
        "abs" => Value.Of(Math.Abs(x)),
        "min" => Value.Of(Math.Min(x, y)),
        "max" => Value.Of(Math.Max(x, y)),
        "pow" when Math.Pow((double)x, (double)y) is > -1e15 and < 1e15 and var power => Value.Of((decimal)power),
        "pad" when y is >= 0 and <= 64 => Value.Of(DataType.Format(x).PadLeft((int)y, '0')),
        "hex" when x is >= 0 and <= ulong.MaxValue && y is >= 0 and <= 64 => Value.Of(((ulong)x).ToString("x", CultureInfo.InvariantCulture).PadLeft((int)y, '0')),
        "bits" when x is >= 0 and <= ulong.MaxValue && y is >= 0 and < 64 && z is >= 0 and < 64 => Value.Of(((ulong)x >> (int)y) & ((1UL << (int)z) - 1)),
        _ => null,
    };

    private static Value? Digest(Blob bytes)
    {
        try
        {
            using var stream = bytes.Open();
            return Value.Of(Convert.ToHexStringLower(SHA256.HashData(stream)));
        }
        catch (DataFault e) when (e.Rule != InputRules.LimitExceeded)
        {
            // Every filtered value is checked at the end of the run, which reports this.
            return null;
        }
    }

    private static Value Crc(Blob bytes)
    {
        var crc = new Crc32();
        foreach (var chunk in bytes.Chunks())
            crc.Append(chunk.Span);
        return Value.Of(crc.GetCurrentHashAsUInt32());
    }

    private static bool AreAllEqual(decimal[] numbers) => Array.TrueForAll(numbers, number => number == numbers[0]);

    private static bool AreBetween(Blob bytes, byte low, byte high) => !bytes.Chunks().Any(chunk => chunk.Span.ContainsAnyExceptInRange(low, high));

    private Value? IsAmongTheRest(IScope scope)
    {
        if (arguments[0].Evaluate(scope) is not { } wanted)
            return null;
        for (int i = 1; i < arguments.Length; i++)
        {
            if (arguments[i].Evaluate(scope) is { } value && Operation.AreEqual(wanted, value))
                return Value.True;
        }
        return Value.False;
    }

    // The other functions need all their arguments, and take at most three but for concat.
    private Value? Strictly(IScope scope)
    {
        Span<Value> values = [Value.False, Value.False, Value.False];
        if (arguments.Length > values.Length)
            values = new Value[arguments.Length];
        for (int i = 0; i < arguments.Length; i++)
        {
            if (arguments[i].Evaluate(scope) is not { } value)
                return null;
            values[i] = value;
        }
        return OfValues(values, scope);
    }

    private Value? OfValues(ReadOnlySpan<Value> values, IScope scope)
    {
        var first = values[0];
        if (name is "crc32" or "sha256" or "item" or "isUniform" or "isUtf8" or "allBetween")
            scope.Budget.Scan(first.Bytes.Length ?? 0);
        switch (name)
        {
            case "size":
                return Value.Of(first.Bytes.Length ?? first.Bytes.Chunks().Sum(chunk => (long)chunk.Length));
            case "items":
                return Value.Of(first.Count);
            case "item":
                return first.Numbers() is var numbers && values[1].ToOffset() is { } index && index < numbers.Length ? Value.Of(numbers[index]) : null;
            case "isUniform":
                return Value.Of(AreAllEqual(first.Numbers()));
            case "isUtf8":
                return Value.Of(System.Text.Unicode.Utf8.IsValid(first.Bytes.ToArray(Value.MostBytes)));
            case "allBetween":
                return values[1].ToOffset() is <= 255 and { } low && values[2].ToOffset() is <= 255 and { } high ? Value.Of(AreBetween(first.Bytes, (byte)low, (byte)high)) : null;
            case "crc32":
                return Crc(first.Bytes);
            case "sha256":
                return Digest(first.Bytes);
            case "isNew":
                return Value.Of(scope.IsNew(this, first.Text));
            case "code":
                return first.Text is [var character, ..] ? Value.Of(character) : null;
            case "concat":
                var text = new StringBuilder();
                foreach (var value in values[..arguments.Length])
                    text.Append(value.Text);
                scope.Budget.Step(text.Length);
                return Value.Of(text.ToString());
            default:
                return first.Number is { } x && values[1].Number is { } y && values[2].Number is { } z ? OfNumbers(name, x, y, z) : null;
        }
    }
}

using System.Text;

namespace Assay.Characterisation.Matching;

internal sealed partial class Processor
{
    private const int PatternWindow = 1 << 12;

    // By the index of a node: the lengths that its values imply, and which single bytes it accepts (1) or refuses (-1).
    private readonly Dictionary<(int Node, DataType Type), (int[] Lengths, sbyte[] Verdicts)> _tables = [];

    private Outcome Read(SymbolNode symbol, bool repeats)
    {
        if (symbol.Compute is { } expression)
            return Compute(symbol, expression);
        ref var settings = ref _settings[symbol.Index];
        if (settings.Length == 0)
            return Accept(symbol, settings.Preset ?? Stored(symbol, _at.Position, 0), _at);

        var before = _at;
        Value? value;
        while ((value = Take(symbol, out var failure)) is null)
        {
            if (!_skipsWhiteSpace || failure.Cause != Cause.Rejected || !Cursor.IsWhiteSpace(_at.Source.Peek(_at.Position, 1)[0]))
            {
                _at = before;
                return failure.IsOverrun ? Overrun(symbol, failure) : Fail(failure);
            }
            Budget.Step();
            _at.Position++;
        }

        if (repeats && IsRun(symbol, value))
            return Accept(symbol, TakeRun(symbol), before);
        Accept(symbol, value, before);
        while (repeats && _at.Position > before.Position)
        {
            Budget.Step();
            before = _at;
            if (_at.Remaining == 0 || Take(symbol, out _) is not { } next)
                break;
            Accept(symbol, next, before);
        }
        return Outcome.Yes;
    }

    private Outcome Compute(SymbolNode symbol, Expression expression)
    {
        if (expression.Evaluate(this) is not { } value)
            return Fail(symbol, Cause.Unknown);
        if ((symbol.Constraint is { } constraint ? constraint.Apply(value) : value) is not { } accepted)
            return Fail(symbol, Cause.Rejected, value);
        _tracer?.Matched(symbol, _at, _at.Position, _active.Count, accepted);
        Record(symbol, accepted, _index.Last(expression.Subject)?.Offset ?? _at.InputOffset, []);
        return Outcome.Yes;
    }

    private Outcome Accept(SymbolNode symbol, Value value, in Cursor from)
    {
        _tracer?.Matched(symbol, from, _at.Position, _active.Count, value);
        ref var settings = ref _settings[symbol.Index];
        if (_openDefinitions > 0 || settings.Name is not null || settings.Identifier is { IsReferenced: true } || symbol.IsMarker || _filters[symbol.Index] is not null)
            Record(symbol, value, from.InputOffset, []);
        return Outcome.Yes;
    }

    /// <summary>Reads one value and moves past it, or leaves the cursor where it is.</summary>
    private Value? Take(SymbolNode symbol, out Failure failure)
    {
        ref var settings = ref _settings[symbol.Index];
        failure = new Failure(symbol, Cause.TooShort, _at, settings.Length ?? 1);
        if (_at.Separator is not null)
        {
            var token = _at.Token(settings.Length ?? 1);
            Budget.Scan((token?.End ?? _at.Limit) - _at.Position);
            return token is var (start, end) ? Take(symbol, start, end, ref failure) : null;
        }
        if (settings.Length is { } length)
            return EndOf(symbol, length) is >= 0 and var end ? Take(symbol, _at.Position, end, ref failure) : null;
        if (symbol.Constraint is not { } constraint)
            return Take(symbol, _at.Position, _at.Position + _at.Remaining, ref failure);
        if (constraint.IsPattern && _at.Remaining > 0)
            return Take(symbol, _at.Position, _at.Position + PatternLength(constraint, settings.Type), ref failure);

        foreach (int implied in TableOf(symbol).Lengths)
        {
            long end = implied == 1 ? EndOf(symbol, 1) : implied <= _at.Remaining ? _at.Position + implied : -1;
            if (end < 0)
                failure = failure with { Amount = implied };
            else if (Take(symbol, _at.Position, end, ref failure) is { } value)
                return value;
        }
        return null;
    }

    private Value? Take(SymbolNode symbol, long start, long end, ref Failure failure)
    {
        Value read = Stored(symbol, start, end - start);
        if ((symbol.Constraint is { } constraint ? constraint.Apply(read) : read) is { } value)
        {
            _at.Position = end;
            return value;
        }
        failure = new Failure(symbol, Cause.Rejected, _at, Found: read);
        return null;
    }

    // If nothing matches, one byte is left for the constraint to refuse.
    private int PatternLength(Constraint constraint, DataType type)
    {
        for (long window = PatternWindow; ; window *= 16)
        {
            Budget.Scan(window);
            var bytes = _at.Source.Peek(_at.Position, (int)Math.Min(window, _at.Remaining));
            var encoding = type == DataType.Utf8 ? Encoding.UTF8 : Encoding.Latin1;
            string text = encoding.GetString(bytes);
            int count = constraint.PrefixOf(text);
            if (count < text.Length || window >= Math.Min(_at.Remaining, Value.MostBytes))
                return count < 0 ? 1 : Math.Min(encoding.GetByteCount(text.AsSpan(0, count)), bytes.Length);
        }
    }

    /// <summary>Where so many bytes or characters end; -1 if that is past the limit.</summary>
    private long EndOf(ElementNode element, long length)
    {
        if (length > _at.Remaining)
            return -1;
        if (!element.CountsCharacters)
            return _at.Position + length;
        Budget.Scan(length);
        long end = _at.Position;
        for (; length > 0 && end < _at.Limit; length--)
        {
            Rune.DecodeFromUtf8(_at.Source.Peek(end, (int)Math.Min(4, _at.Limit - end)), out _, out int size);
            end += size;
        }
        return length == 0 ? end : -1;
    }

    // Repeated single bytes that nothing tells apart are read as one value.
    private bool IsRun(SymbolNode symbol, Value first)
    {
        ref var settings = ref _settings[symbol.Index];
        return first is StoredValue { Type.Size: 1, Bytes.Length: 1 } && _at.Separator is null && !symbol.CountsCharacters && !symbol.IsMarker && _filters[symbol.Index] is null
            && settings is { Name: null or { Text: "normData" }, Identifier: null or { IsReferenced: false } }
            && (settings.Length == 1 || (settings.Length is null && symbol.Constraint is { IsPattern: false } && TableOf(symbol).Lengths is [1]));
    }

    private StoredValue TakeRun(SymbolNode symbol)
    {
        long start = _at.Position - 1;
        if (symbol.Constraint is { } constraint)
        {
            sbyte[] verdicts = TableOf(symbol).Verdicts;
            for (; _at.Position < _at.Limit; _at.Position++)
            {
                ref sbyte verdict = ref verdicts[_at.Source.Peek(_at.Position, 1)[0]];
                if (verdict == 0)
                    verdict = (sbyte)(constraint.Apply(Stored(symbol, _at.Position, 1)) is null ? -1 : 1);
                if (verdict < 0)
                    break;
            }
        }
        else
        {
            _at.Position = _at.Limit;
        }
        Budget.Scan(4 * (_at.Position - start));
        return Stored(symbol, start, _at.Position - start);
    }

    private (int[] Lengths, sbyte[] Verdicts) TableOf(SymbolNode symbol)
    {
        var type = _settings[symbol.Index].Type;
        if (!_tables.TryGetValue((symbol.Index, type), out var table))
            _tables[(symbol.Index, type)] = table = (symbol.Constraint!.Lengths(type), new sbyte[256]);
        return table;
    }

    private StoredValue Stored(SymbolNode symbol, long start, long length)
    {
        var type = _settings[symbol.Index].Type;
        return new StoredValue(new RangeBlob(_at.Source, start, length), type, type.Size > 1 && IsBigEndian(symbol));
    }

    // The nearest setting counts. A pulled template inherits from where it was pulled, and then from where it is written.
    private bool IsBigEndian(SymbolNode symbol)
    {
        bool? order = _settings[symbol.Index].IsBigEndian;
        for (int i = _active.Count - 1; order is null && i >= 0; i--)
            order = _settings[_active[i].Index].IsBigEndian;
        for (var parent = symbol.Parent; order is null && parent is not null; parent = parent.Parent)
            order = _settings[parent.Index].IsBigEndian;
        return order == true;
    }
}

using Assay.Characterisation.Filters;

namespace Assay.Characterisation.Matching;

internal sealed partial class Processor
{
    private const int MostNesting = 8;

    private readonly Dictionary<string, DataType?> _types = [];
    private readonly Dictionary<Match, Dictionary<string, string>> _characterMaps = [];

    private Outcome Process(ProcessingNode processing)
    {
        var target = _index.Last(processing.TargetName)?.Node ?? processing.Target;
        List<FilterCall>? joinedFilters = processing.Kind == ProcessingKind.PushBinary ? [] : null;
        foreach (var call in processing.Calls)
        {
            var values = call.Method.Verb is Verb.Check or Verb.Commit ? [] : new Value?[call.Arguments.Length];
            bool isKnown = target is not null || !call.Method.NeedsTarget;
            for (int i = 0; i < values.Length; i++)
                isKnown &= (values[i] = call.Arguments[i].Value.Evaluate(this)) is not null || (i > 1 && call.Arguments[i].IsOptional);
            if (call.Method.Verb == Verb.ValueIsNotInIndex && values[1] is null)
                continue;
            if (!isKnown)
                return Fail(processing, Cause.Unknown);

            bool succeeded = call.Method.Verb == Verb.AddFilter ? AddFilter(joinedFilters ?? (_filters[target!.Index] ??= []), call, values)
                : call.Method.NeedsTarget ? Change(target!, call, values!, processing)
                : Configure(call, values!, processing);
            if (!succeeded)
                return Fail(processing, Cause.Method, call.Method.NeedsTarget ? values[call.Method.Verb is Verb.AddFilter or Verb.GetItemNumber ? 1 : 0] : null);
        }

        if (joinedFilters is not null)
            return Join(processing, joinedFilters);
        _tracer?.Matched(processing, _at, _at.Position, _active.Count, null);

        // A pull that only compares its target's value is a test, and matches nothing.
        bool isTest = processing.Calls.Length > 0 && Array.TrueForAll(processing.Calls, call => call.Method.Verb is Verb.IsEqual or Verb.IsNotEqual && call.Arguments.Length == 1);
        return processing.Kind != ProcessingKind.Pull || isTest ? Outcome.Yes : target is null ? Fail(processing, Cause.Unknown) : Optionally(target);
    }

    private Outcome Join(ProcessingNode processing, List<FilterCall> filters)
    {
        var parts = _index.Of(processing.TargetName).Where(match => match.Owner == _object && match.Name == processing.TargetName).ToArray();
        if (parts is not [var first, ..])
            return Fail(processing, Cause.Unknown);
        Array.ForEach(parts, part => part.Name = null);
        if (Filter(new JoinedValue(parts), filters, first.Offset) is { } value)
            _index.Add(new Match(first.Node, value, first.Offset, _object) { Name = processing.TargetName, IsFiltered = true });
        return Outcome.Yes;
    }

    private static bool AddFilter(List<FilterCall> filters, Call call, Value?[] values)
    {
        Dictionary<string, Value> named = [];
        for (int i = 2; i < values.Length; i++)
        {
            if (call.Arguments[i].Name is { } name && values[i] is { } value)
                named[name] = value;
        }
        if (FilterCatalogue.Find(values[0]!.Text, values[1]!, named) is not { } filter)
            return false;
        int known = filters.FindIndex(other => other.Class == filter.Class);
        if (known < 0)
            filters.Add(filter);
        else
            filters[known] = filter;
        return true;
    }

    private bool Change(ElementNode target, Call call, Value[] values, ProcessingNode processing)
    {
        ref var settings = ref _settings[target.Index];
        var (first, last) = (values[0], _index.Last(processing.TargetName ?? settings.Identifier));
        switch (call.Method.Verb)
        {
            case Verb.SetByteOrder when MethodInfo.Fits(Takes.ByteOrder, first.Text):
                settings.IsBigEndian = first.Text == "bigEndian";
                return true;
            case Verb.SetStartPosition when first.ToOffset() is { } start:
                settings.Start = start;
                return true;
            case Verb.SetLength when first.ToOffset() is { } count && (values.Length == 1 ? DataType.Byte : TypeOf(values[1])) is { } unit:
                settings.Length = Value.Of((decimal)count * unit.Size).ToOffset();
                return true;
            case Verb.SetInterpretation when TypeOf(first) is { } type:
                settings.Type = type;
                return true;
            case Verb.SetOptional when TruthOf(first) is { } isOptional:
                settings.IsOptional = isOptional;
                return true;
            case Verb.SetMultiple when TruthOf(first) is { } isMultiple:
                settings.IsMultiple = isMultiple;
                return true;
            case Verb.SetName:
                settings.Name = _program.Names.GetValueOrDefault(first.Text) ?? new Key(first.Text, -1);
                if (last is not null && processing.Kind == ProcessingKind.Push && target.Index < processing.Index && !_active.Contains(target))
                    _index.Rename(last, settings.Name);
                return true;
            case Verb.SetIdentifier:
                settings.Identifier = IdentifierOf(first);
                return true;
            case Verb.SetExternalSource:
                (settings.ExternalSource, settings.InternalSource) = (first.Text.Trim(), null);
                return true;
            case Verb.SetInternalSource when IdentifierOf(first) is { } source:
                (settings.InternalSource, settings.ExternalSource) = (source, null);
                return true;
            case Verb.SetValue:
                return Assign(ref settings, last, values.Length == 2 && call.Arguments[0].Value is Reference all ? AllOf(all.Key) : first);
            case Verb.GetItemNumber when _index.Of(IdentifierOf(first)) is var matches && values[1].ToOffset() is { } number && number < matches.Count:
                return Assign(ref settings, last, matches[(int)number].Value);
            case Verb.AddRelation:
                _relations[target.Index] = Containing(IdentifierOf(first), values[1].Text);
                return true;
            case Verb.InterpretAsNumber when first.ToOffset() is >= 2 and <= 16 and var radix:
                foreach (var match in _index.Of(settings.Identifier).Reverse().TakeWhile(match => !match.IsReinterpreted))
                    (match.Value, match.IsReinterpreted) = (Value.Of(DigitText.Decode(match.Value.Text, (int)radix, null)), true);
                return true;
            case Verb.InterpretHexValues when last is not null:
                last.Value = Value.Of(DigitText.Decode(last.Value.Text, 16, CharacterMapOf(first.Text)));
                return true;
            default:
                return false;
        }
    }

    private bool Configure(Call call, Value[] values, ProcessingNode processing)
    {
        var verb = call.Method.Verb;
        _hasJumped |= verb is Verb.GoToFirstAddress or Verb.GoToLastAddress or Verb.GoToPreviousAddress or Verb.Unzip;
        switch (verb)
        {
            case Verb.IsEqual or Verb.IsNotEqual:
                var other = values.Length == 2 ? values[1] : _index.Last(processing.TargetName ?? processing.Target?.Initial.Identifier)?.Value;
                return other is not null && values[0].Text == other.Text == (verb == Verb.IsEqual);
            case Verb.ValueIsNotInIndex:
                return Occurrences(IdentifierOf(values[0]), values[1].Text) < 2;
            case Verb.SetMismatchHandler:
                return _skipsWhiteSpace = MethodInfo.Fits(Takes.Handler, values[0].Text);
            case Verb.SetAddressingScheme:
                _at.Separator = values is [{ Text: "separator" }, var bytes] ? MethodInfo.ParseSeparator(bytes.Text) : null;
                return _at.Separator is not null || values[0].Text == "byte";
            case Verb.GoToFirstAddress or Verb.GoToLastAddress or Verb.GoToNextAddress or Verb.GoToPreviousAddress:
                long from = _at.Position;
                bool moved = verb switch { Verb.GoToFirstAddress => _at.GoToFirst(), Verb.GoToLastAddress => _at.GoToLast(), Verb.GoToNextAddress => _at.GoToNext(), _ => _at.GoToPrevious() };
                Budget.Scan(moved ? Math.Abs(_at.Position - from) : _at.Remaining);
                return moved;
            case Verb.Unzip:
                _sources.Unzip(_input);
                return true;
            case Verb.Extract:
                return Extract(values[0].Text.Trim(), values[1].Text.Trim());
            case Verb.Check:
                Check(call.Arguments[0].Value, call.Arguments[1].Value, call.Arguments[2].Value);
                return true;
            default:
                return true;
        }
    }

    // A condition on something that has not been read says nothing: that absence is another check's to report.
    private void Check(Expression condition, Expression rule, Expression message)
    {
        if (condition.Truth(this) == false)
        {
            _checked.Add(new Fault(BinaryRules.Find(rule.Evaluate(this)?.Text ?? "") ?? BinaryRules.InvalidValue, message.Evaluate(this)?.Text ?? "a check failed",
                _index.Last(condition.Subject)?.Offset ?? _at.InputOffset, Pointer));
        }
    }

    private bool Extract(string file, string descriptionName)
    {
        if (Nesting == MostNesting)
            throw DataFault.Limit($"`extract` is nested more than {MostNesting} deep");
        try
        {
            var source = _sources.Open(file, _at.InputOffset);
            var description = BuiltInFormats.Named(descriptionName)?.Description ?? Description.Load(Sources.Confine(_description.Folder, descriptionName));
            var run = new Processor(description, source, _sources, Budget, _tracer) { Nesting = Nesting + 1 };
            Budget.Step(100 * description.Program.Nodes.Count);
            run.Run();
            Nested.Add(run);
            Faults.AddRange(run.Faults.Select(fault => fault with { Message = $"in {source.Name}: {fault.Message}" }));
            return true;
        }
        catch (Exception e) when (e is InvalidDocumentException || (e is DataFault fault && fault.Rule != InputRules.LimitExceeded))
        {
            Faults.Add((e as DataFault ?? new DataFault(BinaryRules.UnusableSource, $"the description {Constraint.Show(descriptionName)} is not valid")).At(_at.InputOffset, Pointer));
            return false;
        }
    }

    private static bool Assign(ref Settings settings, Match? last, Value value)
    {
        if (last is null)
            settings.Preset = value;
        else
            last.Value = value;
        return true;
    }

    private static bool? TruthOf(Value value) => value.Text switch { "true" or "1" => true, "false" or "0" => false, _ => null };

    private TextValue AllOf(Key key)
    {
        var matches = _index.Of(key);
        Budget.Step(matches.Count);
        return new TextValue(string.Join(' ', matches.Select(match => match.Value.Text)), matches.All(match => Value.Parse(match.Value.Text) is not null) ? ValueKind.Integer : ValueKind.Text);
    }

    private int Occurrences(Key? key, string text)
    {
        Budget.Step(_index.Of(key).Count);
        return _index.Of(key).Count(match => match.Value.Text == text);
    }

    private Key? IdentifierOf(Value value) => _program.Identifiers.GetValueOrDefault(value.Text);

    private DataType? TypeOf(Value name) => _types.TryGetValue(name.Text, out var type) ? type : _types[name.Text] = DataType.Find(name.Text);

    /// <summary>The first match of an identifier that is this text, or has it as one of its own parts.</summary>
    private Match? Containing(Key? key, string text) => _index.Of(key).FirstOrDefault(match =>
    {
        Budget.Step(1 + match.Parts.Length);
        return match.Parts.Prepend(match).Any(part => part.Parts.Length <= text.Length && (part.Parts.Length > 0 || part.Value.Bytes.Length <= 4 * text.Length)
            && part.Descendants().Take(text.Length + 1).Count() <= text.Length && part.Value.Text == text);
    });

    private Dictionary<string, string>? CharacterMapOf(string font)
    {
        if (Containing(_program.Identifiers[Compiler.CharacterMap], font) is not { } table)
            return null;
        if (!_characterMaps.TryGetValue(table, out var map))
            _characterMaps[table] = map = DigitText.Map(Entries(Compiler.CharacterCode), Entries(Compiler.CharacterText));
        return map;

        IEnumerable<Blob> Entries(string identifier) => table.Descendants().Where(match => match.Node.Identifier == identifier).Select(match => match.Value.Bytes);
    }
}

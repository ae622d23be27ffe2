using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Assay.Characterisation.Filters;

namespace Assay.Characterisation.Matching;

internal enum Outcome
{
    No,
    Yes,

    /// <summary>It failed after a commit. The fault is recorded, and reading goes on after the nearest item whose extent is known.</summary>
    Broken,
}

/// <summary>One run of a description over one file. Matching is ordered and greedy, and a failed element leaves no matches behind.</summary>
internal sealed partial class Processor : IScope
{
    private readonly Description _description;
    private readonly Program _program;
    private readonly ByteSource _input;
    private readonly Sources _sources;
    private readonly Tracer? _tracer;
    private readonly FilterContext _filterContext;
    private readonly MatchIndex _index;

    // By the index of a node: what processings have done to it.
    private readonly Settings[] _settings;
    private readonly List<FilterCall>?[] _filters;
    private readonly Match?[] _relations;

    private readonly List<ElementNode> _active = [];
    private readonly HashSet<(int Node, ByteSource Source, long Start)> _visited = [];
    private readonly HashSet<(Expression, string)> _seen = [];
    private readonly HashSet<(Node, long Offset)> _granted = [];

    // The faults that checks find go with a branch that is given up; the others stay.
    private readonly List<Fault> _checked = [];

    private Cursor _at;
    private ObjectScope _object;
    private Failure _failure, _furthest;
    private int _openDefinitions;
    private bool _skipsWhiteSpace, _hasJumped;

    public Processor(Description description, ByteSource input, Sources sources, Budget budget, Tracer? tracer)
    {
        (_description, _program, _input, _sources, Budget, _tracer) = (description, description.Program, input, sources, budget, tracer);
        _index = new MatchIndex(_program.Identifiers.Count + _program.Names.Count);
        _settings = ArrayPool<Settings>.Shared.Rent(_program.Nodes.Count);
        for (int i = 0; i < _program.Nodes.Count; i++)
            _settings[i] = (_program.Nodes[i] as ElementNode)?.Initial ?? default;
        _filters = new List<FilterCall>?[_program.Nodes.Count];
        _relations = new Match?[_program.Nodes.Count];
        _filterContext = new FilterContext(input, budget, (rule, message, offset) => Faults.Add(new Fault(rule, message, offset, Pointer)));
        _at = new Cursor(input, 0, input.Length);
        Objects = [_object = new ObjectScope(_program.Root?.ObjectType)];
    }

    public Budget Budget { get; }

    public List<Fault> Faults { get; } = [];

    /// <summary>The file's own scope comes first.</summary>
    public List<ObjectScope> Objects { get; }

    /// <summary>The runs that <c>extract</c> started.</summary>
    public List<Processor> Nested { get; } = [];

    public Description Description => _description;

    long IScope.Position => _at.Position;

    long IScope.Remaining => _at.Remaining;

    long IScope.FileSize => _input.Length;

    private int Nesting { get; init; }

    private string Pointer => "/" + string.Join('/', _active.Select(node => node.Identifier).OfType<string>().Take(20));

    /// <summary>It can only be called once.</summary>
    public void Run()
    {
        Guarded(MainPass);
        foreach (var match in _index.Log)
            match.Owner.Matches.Add(match);
        if (_program.PostProcessing is { } after)
            Guarded(() => Objects.FindAll(scope => scope.IsComplete).ForEach(scope => PostProcess(after, scope)));
        Faults.AddRange(_checked);
        ArrayPool<Settings>.Shared.Return(_settings, clearArray: true);
    }

    Value? IScope.Last(Key key) => _index.Last(key)?.Value;

    Value? IScope.NextUnused(Key key) => _index.NextUnused(key)?.Value;

    int IScope.CountOf(Key key) => _index.Of(key).Count;

    bool IScope.IsNew(Expression asker, string value) => _seen.Add((asker, value));

    private void Guarded(Action pass)
    {
        try
        {
            pass();
        }
        catch (Exception e) when (e is DataFault or RegexMatchTimeoutException)
        {
            Faults.Add((e as DataFault ?? DataFault.Limit("a regular expression takes too long")).At(_at.InputOffset, Pointer));
            _active.Clear();
            _openDefinitions = 0;
        }
    }

    private void MainPass()
    {
        var outcome = _program.PreProcessing is { } before ? Optionally(before) : Outcome.Yes;
        if (outcome == Outcome.Yes && _program.Root is { } root)
            outcome = Optionally(root);
        Objects[0].IsComplete = outcome == Outcome.Yes;
        if (outcome == Outcome.No)
            Report(_failure, null);
        else if (outcome == Outcome.Yes && !_hasJumped && Faults.Count == 0)
            JudgeRest();
    }

    // A description that reads from front to back should reach the end. If it stops early, what it last tried says why.
    private void JudgeRest()
    {
        _at.Position = _at.PastSeparator(_at.Position);
        if (new RangeBlob(_input, _at.Position, _at.Remaining).Chunks().All(chunk => !chunk.Span.ContainsAnyExcept("\t\n\r "u8)))
            return;
        if (_furthest.Node is not null && (_furthest.At.Position > _at.Position || (_furthest.IsOverrun && _furthest.At.Position == _at.Position)))
            Report(_furthest, null);
        else
            Faults.Add(new Fault(BinaryRules.TrailingData, $"the description ends here, and leaves {Wording.Count(_at.Remaining, "byte")} unread", _at.Position, "/"));
    }

    // A test that is false, or a value that is absent, only skips an item here; it is no verdict on the file.
    private void PostProcess(ItemNode section, ObjectScope scope)
    {
        int mark = _index.Log.Count;
        bool isHidden = scope != Objects[0];
        _object = scope;
        if (isHidden)
            scope.Matches.ForEach(_index.Show);
        foreach (var child in section.Children)
        {
            if (Optionally(child) != Outcome.Yes && child is ProcessingNode)
                break;
        }
        _index.Hide(mark);
        for (int i = scope.Matches.Count - 1; isHidden && i >= 0; i--)
            _index.Hide(scope.Matches[i]);
        scope.Matches.AddRange(_index.Log.Skip(mark));
    }

    private Outcome Optionally(Node node) => Attempt(node) is var outcome && outcome == Outcome.No && _settings[node.Index].IsOptional ? Outcome.Yes : outcome;

    private Outcome Attempt(Node node)
    {
        Budget.Step();
        if (node is not ElementNode element)
            return Process((ProcessingNode)node);
        if (!Holds(element))
            return _tracer is null && _failure.Node is not null && _failure.At.Position >= _at.Position ? Outcome.No : Fail(node, Cause.Condition);
        return _settings[node.Index] is { Start: null, InternalSource: null, ExternalSource: null } ? Repeat(element) : Elsewhere(element);
    }

    private bool Holds(ElementNode element) => element.When is null || element.When.Truth(this) == true;

    private Outcome Elsewhere(ElementNode element)
    {
        var (settings, back) = (_settings[element.Index], _at);
        if (SourceOf(settings) is not { } source)
            return Fail(element, Cause.NoSource);
        long start = settings.Start ?? 0;
        if (start > source.Length)
            return Overrun(element, new Failure(element, Cause.StartsOutside, _at with { Source = source }, start));

        _hasJumped |= settings.InternalSource is null;
        _at = new Cursor(source, start, source.Length) { Separator = back.Separator };
        var outcome = Repeat(element);
        if (outcome != Outcome.No)
            _visited.Add((element.Index, source, start));
        _at = source == back.Source ? back with { Separator = _at.Separator } : back;
        return outcome == Outcome.No ? Outcome.No : Outcome.Yes;
    }

    private ByteSource? SourceOf(in Settings settings)
    {
        var match = _index.Last(settings.InternalSource);
        try
        {
            if (settings.ExternalSource is { } path)
                return _sources.Open(path, _at.InputOffset);
            if (match is null)
                return settings.InternalSource is null ? _at.Source : null;
            var source = new ByteSource(match.Value.Bytes.ToArray(Budget.Limits.MaxInflatedSize)) { Name = match.Node.Title, Anchor = match.Offset };
            Budget.Scan(source.Length);
            Budget.Grant(match.IsFiltered && _granted.Add((match.Node, match.Offset)) ? source.Length : 0);
            return source;
        }
        catch (DataFault e) when (e.Rule != InputRules.LimitExceeded)
        {
            Faults.Add(e.At(match?.Offset ?? _at.InputOffset, Pointer));
            return null;
        }
    }

    private Outcome Repeat(ElementNode element)
    {
        bool repeats = _settings[element.Index].IsMultiple && !(element.IsDummy && element.Parent is { Order: not Order.Sequence });
        if (element is SymbolNode symbol)
            return Read(symbol, repeats);

        for (bool isFirst = true; ; isFirst = false)
        {
            var (position, visited) = (_at.Position, _visited.Count);
            var outcome = Enter((ItemNode)element);
            if (outcome != Outcome.Yes)
                return outcome == Outcome.No && !isFirst ? Outcome.Yes : outcome;

            // A turn that read nothing new, here or elsewhere, would be the same for ever.
            if (!repeats || (_at.Position == position && _visited.Count == visited) || !Holds(element))
                return Outcome.Yes;
            Budget.Step();
        }
    }

    private Outcome Enter(ItemNode item)
    {
        if (_active.Count >= Budget.Limits.MaxDepth || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw DataFault.Limit($"the file's parts nest more than {_active.Count} deep", "--max-depth");
        var (from, outer, length) = (_at, _object, _settings[item.Index].Length);
        var (matches, faults, objects) = (_index.Log.Count, _checked.Count, Objects.Count);
        long? end = length is null ? null : EndOf(item, length.Value);
        if (end < 0)
            return Overrun(item, new Failure(item, Cause.TooShort, _at, length!.Value));

        _tracer?.Enter(item, _at, _active.Count);
        _at.Limit = end ?? _at.Limit;
        if (item.IsObject)
            Objects.Add(_object = new ObjectScope(item.ObjectType ?? outer.Type));
        _object.Type ??= item.ObjectType;
        _active.Add(item);
        _openDefinitions += item.IsDefinition ? 1 : 0;
        var outcome = item.Order switch { Order.Sequence => Sequence(item), Order.Choice => Choice(item), _ => All(item) };
        _openDefinitions -= item.IsDefinition ? 1 : 0;
        _active.RemoveAt(_active.Count - 1);
        if (item.IsObject)
        {
            _object.IsComplete = outcome == Outcome.Yes;
            _index.Hide(matches);
        }
        (_object, _at.Limit) = (outer, from.Limit);

        if (outcome == Outcome.No)
        {
            _tracer?.GaveUp(item, from, _active.Count);
            _at.Position = from.Position;
            _index.RollBack(matches);
            _checked.RemoveRange(faults, _checked.Count - faults);
            Objects.RemoveRange(objects, Objects.Count - objects);
            return outcome;
        }
        if (outcome == Outcome.Broken && end is null)
            return outcome;
        _at.Position = outcome == Outcome.Broken ? end!.Value : _at.Position;
        _tracer?.Matched(item, from, _at.Position, _active.Count, null);
        Close(item, from, matches);
        return Outcome.Yes;
    }

    private void Close(ItemNode item, in Cursor from, int mark)
    {
        if (item.IsDefinition && !item.IsObject)
        {
            Match[] parts = [.. _index.Log[mark..].FindAll(match => match.Whole is null && match.Owner == _object && match.Node is not ItemNode { IsDefinition: false })];
            var whole = Record(item, new JoinedValue(parts), from.InputOffset, parts);
            foreach (var part in parts)
                part.Whole = whole;
        }
        else if (_settings[item.Index].Identifier is { IsReferenced: true })
        {
            // Only references see this: the bytes that the item covers.
            Record(item, new StoredValue(new RangeBlob(from.Source, from.Position, Math.Max(0, _at.Position - from.Position)), DataType.Byte, false), from.InputOffset, []);
        }
    }

    private Outcome Sequence(ItemNode item)
    {
        // The root is committed from the start, so that what was read before a fault is kept.
        bool isCommitted = item == _program.Root && _active.Count == 1 && _settings[item.Index] is { IsOptional: false, IsMultiple: false };
        Expression? subject = null;
        foreach (var child in item.Children)
        {
            if (subject is not null)
                _failure = default;
            var outcome = Optionally(child);
            if (outcome == Outcome.No && isCommitted)
            {
                Report(_failure, subject?.Evaluate(this)?.Text);
                return Outcome.Broken;
            }
            if (outcome != Outcome.Yes)
                return outcome;
            if (child is ProcessingNode processing && Array.Find(processing.Calls, call => call.Method.Verb == Verb.Commit) is { } commit)
                (isCommitted, subject) = (true, commit.Arguments[0].Value);
            else if (isCommitted && _failure.At.Position < _at.Position)
                _failure = default;
        }
        return Outcome.Yes;
    }

    private Outcome Choice(ItemNode item)
    {
        foreach (var child in item.Children)
        {
            if (Attempt(child) is not Outcome.No and var outcome)
                return outcome;
        }
        return Fail(item, Cause.NoAlternative);
    }

    private Outcome All(ItemNode item)
    {
        var children = item.Children;

        // For each child, where it last matched.
        long?[] matchedAt = new long?[children.Length];
        for (int i = 0; i < children.Length; i++)
        {
            long position = _at.Position;
            if (matchedAt[i] is { } last && (last == position || !_settings[children[i].Index].IsMultiple))
                continue;
            var outcome = Attempt(children[i]);
            if (outcome == Outcome.Broken)
                return outcome;
            if (outcome == Outcome.Yes)
                (matchedAt[i], i) = (position, -1);
        }
        for (int i = 0; i < children.Length; i++)
        {
            if (matchedAt[i] is null && !_settings[children[i].Index].IsOptional)
                return Outcome.No;
        }
        return Outcome.Yes;
    }

    private Match Record(ElementNode element, Value value, long offset, Match[] parts)
    {
        ref var settings = ref _settings[element.Index];
        var filtered = _filters[element.Index] is { } filters ? Filter(value, filters, offset) : value;
        bool givesValue = filtered is not null && element is not (ItemNode { IsDefinition: false } or ItemNode { IsObject: true });
        var match = new Match(element, filtered ?? value, offset, _object)
        {
            Identifier = settings.Identifier,
            Name = givesValue ? settings.Name : null,
            Parts = parts,
            Related = _relations[element.Index],
            IsFiltered = filtered is not null && filtered != value,
        };
        _index.Add(match);
        return match;
    }

    /// <summary>Null, with a fault, if a filter refuses its parameters. Nothing is decoded yet.</summary>
    private StoredValue? Filter(Value value, List<FilterCall> filters, long offset)
    {
        try
        {
            _filterContext.Offset = offset;
            var stored = JoinedValue.FirstStored(value);
            var bytes = value.Bytes;
            foreach (var filter in filters)
                bytes = filter.Apply(bytes, _filterContext);
            return new StoredValue(bytes, bytes.Layout is null ? stored?.Type ?? DataType.Utf8 : DataType.Byte, stored?.IsBigEndian ?? false);
        }
        catch (DataFault e)
        {
            Faults.Add(e.At(offset, Pointer));
            return null;
        }
    }

    private Outcome Fail(Node node, Cause cause, Value? found = null) => Fail(new Failure(node, cause, _at, Found: found));

    private Outcome Fail(in Failure failure)
    {
        _tracer?.Failed(failure, _active.Count);
        if (failure.Outranks(_failure))
            _failure = failure;
        if (failure.At.Source == _input && failure.Outranks(_furthest))
            _furthest = failure;
        return Outcome.No;
    }

    // If the file itself says where a named value lies, and it is not there, no other branch can excuse that.
    private Outcome Overrun(ElementNode element, in Failure failure)
    {
        if (failure.IsOverrun && _settings[element.Index] is { Name: not null, Start: not null } && element.ChangedBy.Contains(Verb.SetStartPosition))
            Faults.Add(failure.ToFault(null, Pointer));
        return Fail(failure);
    }

    private void Report(in Failure failure, string? subject)
    {
        var fault = failure.Node is null ? new Fault(BinaryRules.Malformed, "the file does not match the description", _at.InputOffset, Pointer) : failure.ToFault(subject, Pointer);

        // A source that cannot be read has said why already.
        if (!(failure.Cause is Cause.NoSource or Cause.Method && Faults.Count > 0) && !(Faults is [.., var last] && last.Offset == fault.Offset && last.Rule == fault.Rule))
            Faults.Add(fault);
    }
}

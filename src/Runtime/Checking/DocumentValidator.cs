using Assay.Datatypes;
using Assay.Input;
using Assay.Schemas;
using Assay.Xml;

namespace Assay.Checking;

/// <summary>
/// Checks one document against a schema in one pass, without recursion. Given a factory, it also hands each checked
/// value to the generated objects, so loading costs no second parse.
/// </summary>
internal sealed partial class DocumentValidator
{
    private readonly SchemaView _schema;
    private readonly SourceText _source;
    private readonly FindingSink _sink;
    private readonly Func<int, XmlObject?>? _create;
    private readonly XmlTokenizer _tokenizer;
    private readonly ValueContext _context;
    private readonly SourceValue _value;
    private readonly ObjectReader _reader;
    private readonly SourceText? _detached;
    private LineCounter? _lines;
    private Frame? _open;
    private IdTable? _ids;
    private IdentityTracker? _identity;
    private XmlObject? _root;

    public DocumentValidator(SchemaView schema, SourceText source, FindingSink sink, Limits limits, Func<int, XmlObject?>? create, bool detach)
    {
        (_schema, _source, _sink, _create) = (schema, source, sink, create);
        _tokenizer = new XmlTokenizer(source.Parsed, sink, limits.MaxDepth);
        _context = new ValueContext(_tokenizer.Scope);
        _value = new SourceValue(source.Parsed);
        _reader = new ObjectReader(schema, source, _value, _context, detach);
        _detached = detach ? new SourceText(default) { SchemaVersion = source.SchemaVersion } : null;
    }

    /// <summary>False if the document could not be read to its end; there is no root then.</summary>
    public bool Run(out XmlObject? root)
    {
        root = null;
        try
        {
            while (Step())
                continue;
        }
        catch (FatalFault fault)
        {
            fault.ReportTo(_sink);
            return false;
        }
        _ids?.ReportUnresolved(_sink);
        root = _root;
        return true;
    }

    // A method of its own, so that the JIT optimises it after a few calls; it cannot do so for a loop that is already running.
    private bool Step()
    {
        bool takesOnlyChildren = _open is { TakesOnlyChildren: true };
        if (takesOnlyChildren)
            TakeLeaves(_open!);
        switch (_tokenizer.Read(skipsBlanks: takesOnlyChildren))
        {
            case Token.Text:
                OnText(_open!);
                return true;
            case Token.StartTag:
                _open = _open is null ? new Frame(null) : _open.Inner ??= new Frame(_open);
                OnStart(_open, _open.Parent);
                return true;
            case Token.EndTag:
                OnEnd(_open!, _open!.Parent);
                _open = _open.Parent;
                return true;
            default:
                return false;
        }
    }

    private void OnStart(Frame frame, Frame? parent)
    {
        frame.Open(_tokenizer);
        var declared = parent is null ? MatchRoot(frame) : MatchChild(frame, parent);
        var type = declared == ComplexType.Unchecked ? declared : ApplyInstanceAttributes(frame, declared);
        frame.SetType(type);
        if (_create is not null && (parent is null || parent.Object is not null))
            CreateObject(frame, parent, isRetyped: type != declared);

        if (frame.Declaration?.Constraints is not null)
            _identity ??= new IdentityTracker(_sink);
        _identity?.Enter(frame);
        if (_tokenizer.Attributes.Length > 0 || frame.Type is { RequiredAttributes: > 0 })
            CheckAttributes(frame);
        _identity?.AddDefaultAttributes(frame, _tokenizer);
        _value.Clear();
    }

    private void OnText(Frame frame)
    {
        frame.IsSpoilt |= _tokenizer.IsDamaged;
        if (!frame.IsNil && (frame.ValueType is not null || frame.Type!.IsMixed))
        {
            if (frame.ValueType is not null || frame.Object is not null || frame.Declaration?.Default is not null)
                _value.Append(_tokenizer.Text, _tokenizer.TextKind, _tokenizer.HasReferences, frame.ValueType is { IgnoresLineBreaks: true });
            return;
        }

        // Where children are allowed, so is white space between them. An empty type takes none at all.
        var text = _source.Parsed.Span.Slice(_tokenizer.Text.Offset, _tokenizer.Text.Length);
        int start = XmlText.SkipSpace(text, 0);
        if (frame.TakesOnlyChildren ? start < text.Length : !text.IsEmpty)
            RefuseText(frame, text, start);
    }

    private void RefuseText(Frame frame, ReadOnlySpan<byte> text, int start)
    {
        if (frame.TakesOnlyChildren && text[start] == '&' && string.IsNullOrEmpty(References.ToString(text, _tokenizer.TextKind).Trim(' ', '\t', '\r', '\n')))
            return;
        bool blank = start == text.Length;
        var place = blank ? frame.NamePlace : new Place(_tokenizer.Text.Offset + start, XmlText.Trim(text).Length);
        if (frame.IsNil)
            _sink.Report(SchemaRules.BadNil, place, $"{frame.Quoted} is nil, but has text");
        else if (!blank)
            _sink.Report(SchemaRules.UnexpectedText, place, $"text {Wording.Quote(XmlText.Trim(text))} is not allowed in {frame.Quoted}", "remove it, or turn it into a comment");
        else if (!frame.HasChildren && !NextIsChild())
            _sink.Report(SchemaRules.UnexpectedText, place, $"{frame.Quoted} must be empty, but holds white space", $"write it as `<{frame.Spelling.Text} .../>`");
    }

    // A child that an empty element cannot have is the fault; its indentation is not a second one.
    private bool NextIsChild() => _source.Parsed.Span[_tokenizer.End..] is [(byte)'<', not ((byte)'/' or (byte)'!' or (byte)'?'), ..];

    private void OnEnd(Frame frame, Frame? parent)
    {
        _reader.BeginElement(frame, Place.Between(frame.Start, _tokenizer.End));
        if (frame.IsNil)
            _identity?.Leave(frame, null, default, _context);
        else if (frame.ValueType is { } valueType)
            EndValue(frame, valueType);
        else
            EndChildren(frame);

        if (parent is null)
            _root = frame.Object;
        else if (parent.Object is { } owner && (frame.Slot >= 0 || frame.Object is not null))
            AddToParent(frame, owner);
        _value.Clear();
    }

    private void EndValue(Frame frame, SimpleType type)
    {
        var standard = frame.Declaration?.Default;
        if (standard is not null && _value.IsEmpty)
            _value.SetDefault(standard.Utf8);
        frame.IsSpoilt = frame.IsSpoilt || !CheckValue(type, standard, frame, null, frame.NamePlace);
        _identity?.Leave(frame, frame.IsSpoilt ? null : type, _value, _context);

        if (frame.IsSpoilt)
        {
            frame.Object?.MarkFaulty("", frame.Start);
        }
        else if (frame.Object is { } self)
        {
            self.AcceptValue(_reader);
            ReportLoadFault(self, "", frame, frame.NamePlace);
        }
    }

    private void EndChildren(Frame frame)
    {
        if (frame.Repair is not null || !frame.State.CanEnd)
            (frame.Repair ?? new ContentRepair(frame, _sink)).Finish();
        if (frame.Declaration?.Default is { IsFixed: true } standard && (frame.HasChildren || !(_value.IsEmpty || _value.Span.SequenceEqual(standard.Utf8))))
            _sink.Report(SchemaRules.NotInEnumeration, frame.NamePlace, $"{frame.Quoted} does not have its fixed value", $"it must be {Wording.Quote(standard.Text)}");
        FlushMixedText(frame);
        _identity?.Leave(frame, null, default, _context);
    }

    /// <summary>Checks the value in hand. True if it can be loaded.</summary>
    private bool CheckValue(SimpleType type, DefaultValue? standard, Frame frame, XmlName? attribute, Place whole)
    {
        var text = _value.Span;
        _context.Reset();
        var fault = type.Check(text, _context);
        if (fault is null && standard?.Admits(type, text, _context) == false)
            fault = new ValueFault(SchemaRules.NotInEnumeration, "is not the fixed value", $"it must be {Wording.Quote(standard.Text)}");

        if (fault is not null)
            ReportValue(fault, type, frame, attribute, whole);
        else if (type.IdRole != IdRole.None)
            (_ids ??= new IdTable(_source)).Add(type, text, _context, _value.Locate(null, whole), _sink);
        _reader.BeginValue(type);
        return fault is null or { IsUnderstood: true };
    }

    private void ReportValue(ValueFault fault, SimpleType type, Frame frame, XmlName? attribute, Place whole)
    {
        var text = _value.Span;
        text = fault.Part is { } part ? text.Slice(part.Offset, part.Length) : type.WhiteSpace == WhiteSpace.Collapse || type.Syntax is not null ? XmlText.Trim(text) : text;
        string owner = attribute is null ? frame.Quoted : Wording.Quote(attribute.Text);
        string message = text.IsEmpty ? $"the empty value of {owner} {fault.Complaint}" : $"{Wording.Quote(text)} in {owner} {fault.Complaint}";
        _sink.Report(fault.Rule, _value.Locate(fault.Part, whole), message, fault.Help, fault.Count);
    }
}

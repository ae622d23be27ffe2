using System.Text;
using Assay.Xml;

namespace Assay.Checking;

// Making the generated objects, and handing children and text to them.
internal sealed partial class DocumentValidator
{
    private void CreateObject(Frame frame, Frame? parent, bool isRetyped)
    {
        if (frame.Type is null && frame.Declaration is { IsGlobal: false })
            return;

        // Under a wildcard, the parent takes the element as XML, unless it has stand-ins for what it does not know.
        var standIn = frame.IsForeign ? parent?.Object?.CreateStandIn() : null;
        if (standIn is null && (frame.IsForeign || (frame.IsWildcardMatch && !parent!.IsForeign)))
            return;

        var self = standIn ?? (isRetyped || frame.Declaration is null ? null : _create!(frame.Declaration.Id));
        self ??= frame.Type?.View is null ? null : _create!(frame.Type.Id);
        self ??= isRetyped && frame.Declaration is not null ? _create!(frame.Declaration.Id) : null;
        self?.Attach(ProvenanceOf(frame), _detached is null ? (frame.Start, 0) : PositionOf(frame.Start), frame.IsNil, isRetyped && standIn is null);
        frame.Object = self;
    }

    private Provenance ProvenanceOf(Frame frame) =>
        frame.Spelling.Provenance is { } last && ReferenceEquals(last.Name, frame.Name) ? last : frame.Spelling.Provenance = new Provenance(_detached ?? _source, frame.Name);

    private (int Line, int Column) PositionOf(int offset) =>
        _source.Parsed.Equals(_source.Written) ? (_lines ??= new Input.LineCounter(_source.Written)).MoveTo(offset) : _source.PositionOf(offset);

    private void AddToParent(Frame frame, XmlObject parent)
    {
        if (frame.IsSpoilt && frame.Object is null)
        {
            parent.MarkFaulty(frame.Name.LocalName, frame.Start);
            return;
        }
        parent.AcceptChild(_reader);
        ReportLoadFault(parent, frame.Name.LocalName, frame, frame.NamePlace);
    }

    private void FlushMixedText(Frame frame)
    {
        if (_value.IsEmpty)
            return;
        frame.Object?.AcceptText(Encoding.UTF8.GetString(_value.Span));
        _value.Clear();
    }

    /// <summary>Reports a valid value that its property could not hold. False if there was none.</summary>
    private bool ReportLoadFault(XmlObject owner, string member, Frame frame, Place whole, XmlName? attribute = null)
    {
        if (_reader.TakeFault() is not { } fault)
            return false;
        if (frame.ValueType is null && attribute is null)
            _sink.Report(fault.Rule, whole, $"{frame.Quoted} {fault.Complaint}");
        else
            ReportValue(fault, _reader.Type, frame, attribute, whole);
        owner.MarkFaulty(member, frame.Start);
        return true;
    }
}

using Assay.Automata;
using Assay.Schemas;
using Assay.Xml;

namespace Assay.Checking;

// Runs of valid children that hold one plain value each. They need no tokens and no frame of their own.
// Whatever is not of that kind, or has a fault, is left untouched for the general path.
internal sealed partial class DocumentValidator
{
    private void TakeLeaves(Frame parent)
    {
        var (name, state, at) = (_tokenizer.LikelyName, parent.State, _tokenizer.End);
        if (name is null || parent.Repair is not null || _identity is not null || !_tokenizer.BeginLeaves() || LeafStep(name, state, parent) is not { } step)
            return;

        var text = _source.Parsed.Span;
        var frame = parent.Inner ??= new Frame(parent);
        (frame.Object, frame.IsNil) = (null, false);
        _reader.BeginElement(frame, default);
        (XmlName? Name, Term? Before, int Start) last = default;
        while (name.Leaf.Match(text, at, out var markup, out var value))
        {
            var type = step.LeafType!;
            _context.Reset();
            if (type.Check(text.Slice(value.Offset, value.Length), _context) is not null)
                break;
            if (parent.Object is { } owner && step.Particle.Slot >= 0)
            {
                _value.SetPlain(value);
                _reader.BeginValue(type);
                (frame.Start, frame.Slot) = (markup.Offset, step.Particle.Slot);
                owner.AcceptChild(_reader);
                if (_reader.HasFault)
                {
                    (frame.Spelling, frame.ValueType) = (name, type);
                    ReportLoadFault(owner, name.LocalName, frame, frame.NamePlace);
                }
            }

            (last, state, at) = ((name, state, markup.Offset), step.Next, markup.End);
            if (name.Successor is not { } next || LeafStep(next, state, parent) is not { } nextStep)
                break;
            (name, step) = (next, nextStep);
        }

        if (last.Name is null)
            return;
        (parent.PreviousState, parent.PreviousName, parent.PreviousPlace) = (last.Before, last.Name.AsElement.Name, new Place(last.Start + 1, last.Name.Bytes.Length));
        (parent.State, parent.HasChildren) = (state, true);
        _tokenizer.EndLeaves(last.Name, at);
        _value.Clear();
    }

    /// <summary>What the name meant the last time, if that was in the same state and namespace, and it needs no object of its own.</summary>
    private Transition? LeafStep(XmlName name, Term state, Frame parent) =>
        name.AsElement is { Meaning: Transition { LeafType: not null } step } memo && ReferenceEquals(memo.Context, state)
        && ReferenceEquals(memo.Name!.Namespace, _tokenizer.Scope.Find(name.Prefix)) && (parent.Object is null || !step.Element!.IsGlobal) ? step : null;
}

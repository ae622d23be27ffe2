using System.Text;
using Assay.Datatypes;
using Assay.Input;
using Assay.Xml;

namespace Assay.Checking;

/// <summary>A document's IDs and the references to them.</summary>
internal sealed class IdTable(SourceText source)
{
    private readonly Dictionary<string, int> _ids = [];
    private readonly List<(string Id, Place Place)> _forwardReferences = [];

    public void Add(SimpleType type, ReadOnlySpan<byte> text, ValueContext context, Place place, FindingSink sink)
    {
        if (type.Members is not null)
        {
            Add(type.MemberFor(text, context)!, text, context, place, sink);
        }
        else if (type.Item is not null)
        {
            foreach (var item in new ListItems(text))
                Add(type.Item, text.Slice(item.Offset, item.Length), context, place, sink);
        }
        else if (type.IdRole != IdRole.None)
        {
            string id = Encoding.UTF8.GetString(XmlText.Trim(text));
            if (type.IdRole == IdRole.Id && !_ids.TryAdd(id, place.Offset))
                sink.Report(SchemaRules.DuplicateKey, place, $"ID {Wording.Quote(id)} is not unique", $"it is first given on line {source.PositionOf(_ids[id]).Line}");
            else if (!_ids.ContainsKey(id))
                _forwardReferences.Add((id, place));
        }
    }

    public void ReportUnresolved(FindingSink sink)
    {
        var nearMiss = new NearMiss();
        foreach (var (id, place) in _forwardReferences)
        {
            if (!_ids.ContainsKey(id))
                sink.Report(SchemaRules.UnresolvedReference, place, $"no element has the ID {Wording.Quote(id)}", nearMiss.Find(id, _ids.Keys) is { } near ? Wording.DidYouMean(near) : null);
        }
    }
}

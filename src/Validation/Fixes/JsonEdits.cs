using System.Text;
using Assay.Input;

namespace Assay.Validation;

/// <summary>Turns an edit of a JSON file's XML form into splices of the JSON.</summary>
internal static class JsonEdits
{
    /// <summary>Null if the edit cannot be made.</summary>
    public static List<Splice>? ToSplices(Edit edit, SourceText source)
    {
        var origin = source.Translation!.OriginOf(edit.Place.Offset);
        if (origin.Node is not TreeNode node)
            return null;
        Splice? splice = edit.Kind switch
        {
            EditKind.Replace when origin.IsVerbatim => new Splice(source.ToWritten(edit.Place), edit.Text),
            EditKind.Rename when node.Parent?.Kind == NodeKind.Object => new Splice(node.KeyPlace, edit.Text),
            EditKind.Remove when node.Parent?.Kind == NodeKind.Object => new Splice(node.Place, "null"),
            EditKind.Remove when node.Parent is { } list => RemoveItem(list, node),
            EditKind.AddAttribute when node.Children.Count > 0 => AddMember(node, edit, source.Written.Span),
            _ => null,
        };
        return splice is null ? null : [splice.Value];
    }

    private static Splice RemoveItem(TreeNode list, TreeNode item)
    {
        var items = list.Children;
        int index = items.IndexOf(item);
        return new Splice(index > 0 ? Place.Between(items[index - 1].Place.End, item.Place.End) : items.Count > 1 ? Place.Between(item.Place.Offset, items[1].Place.Offset) : item.Place, "");
    }

    private static Splice AddMember(TreeNode owner, Edit edit, ReadOnlySpan<byte> text)
    {
        if (owner.Children.Find(member => member.Key == edit.Name) is { } unset)
            return new Splice(unset.Place, edit.Text);

        // After the first member, and spaced as that one is.
        var first = owner.Children[0];
        var indent = text[(owner.Place.Offset + 1)..(first.KeyPlace.Offset - 1)];
        string colon = Encoding.UTF8.GetString(text[(first.KeyPlace.End + 1)..first.Place.Offset]);
        string lead = indent.IsEmpty && colon.EndsWith(' ') ? " " : Encoding.UTF8.GetString(indent);
        return new Splice(new Place(first.Place.End, 0), $",{lead}\"{edit.Name}\"{colon}{edit.Text}");
    }
}

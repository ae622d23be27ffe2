using System.Collections.Concurrent;
using Assay.X3D;

namespace Assay.Semantics.X3D;

/// <summary>What a scene offers to others: its exported names, and the interfaces of its prototypes.</summary>
/// <param name="Exports">The names that an IMPORT can take.</param>
/// <param name="Prototypes">In document order. The fields are null for one that is itself external.</param>
internal sealed record SceneOutline(HashSet<string> Exports, List<(string Name, Dictionary<string, FieldFacts>? Fields)> Prototypes)
{
    private const int MostKept = 256;

    // One library of prototypes often serves a whole project.
    private static readonly ConcurrentDictionary<(string Path, DateTime Time, long Length), SceneOutline?> Kept = new();

    /// <summary>Null unless the file is X3D in the XML encoding.</summary>
    public static SceneOutline? Of(string path, Limits limits)
    {
        try
        {
            // A pipe or a device has no length, and opening one could wait for ever.
            var file = new FileInfo(path) is var named && named.LinkTarget is not null ? named.ResolveLinkTarget(returnFinalTarget: true) as FileInfo : named;
            if (file is not { Exists: true, Length: > 0 })
                return null;
            if (Kept.Count >= MostKept)
                Kept.Clear();
            return Kept.GetOrAdd((path, file.LastWriteTimeUtc, file.Length), _ => Of(X3DDocument.Load(path, limits).Document?.Scene));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static SceneOutline? Of(Scene? scene)
    {
        if (scene is null)
            return null;
        var outline = new SceneOutline([], []);
        var pending = new Stack<X3DElement>([scene]);
        while (pending.TryPop(out var element))
        {
            if (element is Export export && (export.As ?? export.LocalDef) is { } name)
                outline.Exports.Add(name);
            else if (element is ExternProtoDeclare external)
                outline.Prototypes.Add((external.Name, null));
            else if (element is ProtoDeclare prototype)
                outline.Prototypes.Add((prototype.Name, DeclaredFields.Of(prototype.Children.Find(child => child is ProtoInterface))));
            for (int i = element is ProtoDeclare ? -1 : element.ChildSpan.Length - 1; i >= 0; i--)
                pending.Push(element.ChildSpan[i]);
        }
        return outline;
    }
}

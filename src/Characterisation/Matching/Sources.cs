using System.IO.Compression;
using System.IO.Hashing;

namespace Assay.Characterisation.Matching;

/// <summary>Opens external sources and archive members, and keeps them inside the input's folder. Nothing is written to disk.</summary>
/// <param name="folder">Null if the input is no file.</param>
/// <param name="budget">Charged for what is read.</param>
internal sealed class Sources(string? folder, Budget budget) : IDisposable
{
    private const int MostLinks = 40;

    private readonly Dictionary<string, ByteSource> _opened = [];
    private ZipArchive? _archive;

    public string? Folder => folder;

    /// <summary>The real path of a file inside a folder.</summary>
    /// <exception cref="DataFault">It does not exist, or lies outside.</exception>
    public static string Confine(string? folder, string path)
    {
        if (folder is null || path.Length == 0 || path.Contains('\0'))
            throw Unusable(path, folder is null ? "cannot be looked for, since the input is not a file" : "is not a path");
        string root = Real(Path.GetFullPath(folder), 0), real = Real(Path.GetFullPath(path, root), 0);
        if (!real.StartsWith(Path.EndsInDirectorySeparator(root) ? root : root + Path.DirectorySeparatorChar, StringComparison.Ordinal))
            throw Unusable(path, $"lies outside {folder}");
        return File.Exists(real) ? real : throw Unusable(path, "does not exist");
    }

    public void Unzip(ByteSource input)
    {
        try
        {
            _archive ??= new ZipArchive(input.OpenSeekable(), ZipArchiveMode.Read);
            if (_archive.Entries.FirstOrDefault(entry => Escapes(entry.FullName)) is { } escaping)
                throw Unusable(escaping.FullName, "lies outside the archive");
        }
        catch (InvalidDataException e)
        {
            throw new DataFault(BinaryRules.Malformed, $"the file is not a whole ZIP archive: {e.Message}", 0);
        }
    }

    public ByteSource Open(string path, long anchor)
    {
        if (!_opened.TryGetValue(path, out var source))
        {
            _opened[path] = source = new ByteSource(_archive is null ? ReadFile(path) : ReadMember(path)) { Name = Wording.Quote(path), Anchor = anchor };
            budget.Grant(source.Length);
        }
        return source;
    }

    public void Dispose() => _archive?.Dispose();

    private static bool Escapes(string member) => member is ['/' or '\\', ..] or [_, ':', ..] || member.Split('/', '\\').Contains("..");

    private static DataFault Unusable(string path, string reason) => new(BinaryRules.UnusableSource, $"{Constraint.Show(path)} {reason}");

    // Any part of a path may be a link.
    private static string Real(string path, int links)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;
        parent = Real(parent, links);
        path = Path.Join(parent, Path.GetFileName(path));
        return new FileInfo(path).LinkTarget is not { } target ? path
            : links < MostLinks ? Real(Path.GetFullPath(target, parent), links + 1) : throw Unusable(path, "is a link that leads in a circle");
    }

    private byte[] ReadFile(string path)
    {
        try
        {
            var file = new FileInfo(Confine(folder, path));
            budget.Inflate(file.Length);

            // A pipe has no length either, and opening it could wait for ever.
            return file.Length == 0 ? [] : File.ReadAllBytes(file.FullName);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw Unusable(path, $"cannot be read: {e.Message}");
        }
    }

    private byte[] ReadMember(string path)
    {
        var entry = _archive!.GetEntry(path) ?? throw Unusable(path, "is not in the archive");
        try
        {
            budget.Inflate(entry.Length);
            byte[] bytes = budget.Allocate(entry.Length);
            using var member = entry.Open();
            member.ReadExactly(bytes);
            return Crc32.HashToUInt32(bytes) == entry.Crc32 ? bytes : throw new DataFault(BinaryRules.Checksum, $"the archive member {Constraint.Show(path)} does not match its checksum");
        }
        catch (Exception e) when (e is InvalidDataException or EndOfStreamException or NotSupportedException or OverflowException)
        {
            throw DataFault.Damaged($"the archive member {Constraint.Show(path)} cannot be inflated");
        }
    }
}

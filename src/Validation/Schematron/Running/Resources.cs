using System.Text;
using Assay.Input;
using Assay.XPath;

namespace Assay.Schematron;

/// <summary>The folders that a rule set may always read, and the files that it has read there. All documents share it.</summary>
internal sealed class RuleResources
{
    private const int MostKept = 256;

    private readonly Dictionary<string, Tree> _trees;

    public RuleResources(IReadOnlyDictionary<string, Tree> ruleFiles, IReadOnlyList<string> allowed)
    {
        _trees = new(ruleFiles);
        MainFolder = LocalPaths.FolderOf(Path.GetFullPath(ruleFiles.First().Value.Path!));
        Folders = [.. ruleFiles.Values.Select(file => LocalPaths.FolderOf(file.Path!)).Distinct().Concat(allowed).Select(LocalPaths.Real)];
    }

    /// <summary>That of the file that includes the others.</summary>
    public string MainFolder { get; }

    /// <summary>What the paths of the rule files are relative to. The process may move on after they are loaded.</summary>
    public string WorkingFolder { get; } = Environment.CurrentDirectory;

    /// <summary>As real paths.</summary>
    public List<string> Folders { get; }

    /// <summary>Reads a code list once, however many documents and threads ask for it.</summary>
    public Tree Share(string path, Func<Tree> read)
    {
        lock (_trees)
            return _trees.TryGetValue(path, out var known) ? known : _trees.Count < MostKept ? _trees[path] = read() : read();
    }
}

/// <summary>The files that rules read while one document is checked. This is the only way from an expression to the file system.</summary>
internal sealed class DocumentResources(RuleResources shared, Tree document, Limits limits) : IDocuments
{
    // Trees, texts and failures, so that a file is the same each time it is asked for.
    private readonly Dictionary<Request, object> _answers = [];
    private readonly Dictionary<string, Tree> _trees = [];

    private string? OwnPath => document.Path is null ? null : field ??= LocalPaths.Real(document.Path);

    public Tree Document(string reference, Tree origin) => (Tree)Answer(reference, origin, isText: false);

    public string Text(string reference, Tree origin) => (string)Answer(reference, origin, isText: true);

    private object Answer(string reference, Tree origin, bool isText)
    {
        var request = new Request(Strings.Trim(reference), origin.IsOfRules ? Path.Combine(shared.WorkingFolder, origin.Path!) : origin.Path, origin.IsOfRules, isText);
        if (!_answers.TryGetValue(request, out object? answer))
            _answers[request] = answer = Read(request);
        return answer is Refusal refusal ? throw new XPathException($"{Wording.Quote(request.Reference)} {refusal.Reason}") { IsUnavailable = refusal.IsUnavailable } : answer;
    }

    private object Read(Request request)
    {
        if (request.From is null && !Path.IsPathRooted(LocalPaths.Resolve(request.Reference, "") ?? "/"))
            return request.Reference.Length == 0 && !request.IsText ? document : new Refusal("cannot be found, since the document is not in a folder", IsUnavailable: true);
        if ((request.Reference.Length == 0 ? request.From : LocalPaths.Resolve(request.Reference, LocalPaths.FolderOf(request.From ?? ""))) is not { } path)
            return new Refusal("is not fetched, since Assay never uses the network", IsUnavailable: false);
        try
        {
            // XSLT implementations look beside the main rule file, even for an included one.
            string real = LocalPaths.Real(path);
            if (request.IsOfRules && !File.Exists(real) && LocalPaths.Resolve(request.Reference, shared.MainFolder) is { } other && File.Exists(other))
                real = LocalPaths.Real(path = other);
            if (real == OwnPath && !request.IsText)
                return document;
            bool isBesideDocument = document.Path is not null && LocalPaths.IsUnder(real, LocalPaths.Real(LocalPaths.FolderOf(document.Path)));
            bool isBesideRules = shared.Folders.Exists(folder => LocalPaths.IsUnder(real, folder));
            if (!isBesideDocument && !isBesideRules && !(request.Reference.Length == 0 && request.IsOfRules))
                return new Refusal("is not under the rule file's folder or the document's; `--allow-read` names another", IsUnavailable: false);
            if (request.IsText)
                return ReadText(real);
            if (!_trees.TryGetValue(real, out var tree))
                _trees[real] = tree = isBesideRules && request.IsOfRules ? shared.Share(real, () => ReadTree(real, path, isOfRules: true)) : ReadTree(real, path, isOfRules: false);
            return tree;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or InvalidDataException or FatalFault or ArgumentException)
        {
            return new Refusal($"cannot be read: {(e is DecoderFallbackException ? "it is not UTF-8" : LocalPaths.WhyUnreadable(e, path))}", IsUnavailable: true);
        }
    }

    private Tree ReadTree(string real, string path, bool isOfRules)
    {
        using var input = LocalPaths.OpenWithoutWaiting(real);
        return TreeReader.ReadFile(input, path, isOfRules, limits, out var fault) ?? throw new InvalidDataException($"on line {fault!.Location.Line}, {fault.Message}");
    }

    private string ReadText(string path)
    {
        using var input = LocalPaths.OpenWithoutWaiting(path);
        string text = new UTF8Encoding(false, throwOnInvalidBytes: true).GetString(ByteReader.ReadAll(input, limits)).TrimStart('\uFEFF');
        return text.Any(c => !char.IsSurrogate(c) && !Xml.XmlText.IsCharacter(c)) ? throw new InvalidDataException("it has characters that XML does not allow") : text;
    }

    private sealed record Request(string Reference, string? From, bool IsOfRules, bool IsText);

    private sealed record Refusal(string Reason, bool IsUnavailable);
}

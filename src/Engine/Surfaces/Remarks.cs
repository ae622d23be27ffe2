namespace Assay.Surfaces;

/// <summary>What an extraction has to say, each thing once.</summary>
internal sealed class Remarks
{
    private readonly HashSet<string> _said = [];

    public List<string> Transforms { get; } = [];

    public List<string> Warnings { get; } = [];

    public List<string> Errors { get; } = [];

    /// <summary>Whether a placeholder made the choice of transform doubtful.</summary>
    public bool HasPlaceholder { get; set; }

    public void NoteTransform(string text) => Add(Transforms, text);

    public void Warn(string text) => Add(Warnings, text);

    public void Fail(string text) => Add(Errors, text);

    private void Add(List<string> list, string text)
    {
        if (_said.Add(text))
            list.Add(text);
    }
}

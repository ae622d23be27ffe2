using System.Text;

namespace Assay.Generator.Emitting;

/// <summary>Indents code, and keeps one blank line between members.</summary>
internal sealed class CodeWriter
{
    private const int Width = 120;

    private readonly StringBuilder _text = new();
    private int _depth;
    private bool _atBlockStart = true;

    public void Line(string line)
    {
        _text.Append(' ', 4 * _depth).Append(line).Append('\n');
        _atBlockStart = false;
    }

    public void Indented(string line) => Line("    " + line);

    /// <summary>A blank line, unless a block has just been opened.</summary>
    public void Gap()
    {
        if (!_atBlockStart)
            _text.Append('\n');
        _atBlockStart = true;
    }

    public void Block(string header, Action body, string end = "")
    {
        Line(header);
        Line("{");
        (_depth, _atBlockStart) = (_depth + 1, true);
        body();
        _depth--;
        Line("}" + end);
    }

    /// <summary>Starts a member with its doc comment, whose text is already escaped.</summary>
    public void Summary(string text)
    {
        Gap();
        if ((4 * _depth) + text.Length + "/// <summary></summary>".Length <= Width)
        {
            Line($"/// <summary>{text}</summary>");
            return;
        }

        Line("/// <summary>");
        var line = new StringBuilder("///");
        foreach (string word in text.Split([' '], StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > 3 && (4 * _depth) + line.Length + word.Length >= Width)
            {
                Line(line.ToString());
                line.Length = 3;
            }
            line.Append(' ').Append(word);
        }
        Line(line.ToString());
        Line("/// </summary>");
    }

    public void InheritedDoc()
    {
        Gap();
        Line("/// <inheritdoc/>");
    }

    public override string ToString() => _text.ToString();
}

using Assay.Xml;

namespace Assay.X3D;

/// <summary>An element that X3D does not define, such as a vendor's node. It keeps its name, attributes, children and text.</summary>
public sealed class UnknownElement : X3DElement
{
    /// <summary>The text inside the element.</summary>
    public string? Text { get; set; }

    /// <inheritdoc/>
    protected override void ReadText(string text) => Text = string.IsNullOrWhiteSpace(text) ? Text : Text + text;

    /// <inheritdoc/>
    protected override void WriteContent(ObjectWriter writer)
    {
        base.WriteContent(writer);
        writer.Text(Text);
    }
}

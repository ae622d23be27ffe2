using System.Runtime.InteropServices;

namespace Assay.Validation;

/// <summary>The part of a page that shows a segmentation.</summary>
internal sealed class HtmlPictures(TextWriter html)
{
    private const int MostSegments = 1000;

    public void Write(Pictures pictures)
    {
        html.WriteLine("<section class=\"pictures\"><h3>What the file holds</h3>");
        if (pictures.Remark is { } remark)
            html.WriteLine($"<p class=\"muted\">{HtmlReport.Text(remark)}</p>");
        html.WriteLine("<div class=\"slices\">");
        foreach (var (caption, png, aspect) in pictures.Slices)
        {
            string size = $"width:{Wording.Number(Math.Round(100 * Math.Min(1, aspect), 1))}%;height:{Wording.Number(Math.Round(100 * Math.Min(1, 1 / aspect), 1))}%";
            html.WriteLine($"<figure><div><img alt=\"{HtmlReport.Text(caption)}\" style=\"{size}\" src=\"data:image/png;base64,{Convert.ToBase64String(png)}\"></div><figcaption>{HtmlReport.Text(caption)}</figcaption></figure>");
        }
        html.WriteLine("</div><div class=\"parts\">");
        if (pictures.Model is { } model)
        {
            html.WriteLine($"<figure><canvas tabindex=\"0\" role=\"img\" aria-label=\"The segments in 3D\" width=\"560\" height=\"560\" data-points=\"{Convert.ToBase64String(MemoryMarshal.AsBytes(model.Points.AsSpan()))}\" "
                + $"data-triangles=\"{Convert.ToBase64String(MemoryMarshal.AsBytes(model.Triangles.AsSpan()))}\" data-parts=\"{string.Join(' ', model.Parts.Select(part => $"{part.Colour},{part.Triangles}"))}\"></canvas>");
            html.WriteLine("<figcaption>The surfaces, simplified. Drag to turn them, or use the arrow keys.</figcaption></figure>");
        }
        if (pictures.Segments.Count > 0)
            WriteTree(pictures.Segments);
        html.WriteLine("</div></section>");
    }

    private void WriteTree(List<PicturedSegment> segments)
    {
        html.WriteLine($"<div><h4>{Wording.Count(segments.Count, "segment")}</h4><ul class=\"tree\">");
        foreach (var (id, name, colour, depth, content) in segments.Take(MostSegments))
            html.WriteLine($"<li aria-level=\"{depth + 1}\" style=\"margin-left:{20 * Math.Min(depth, 12)}px\"><i style=\"background:#{colour:x6}\"></i>{HtmlReport.Text(name)} <span class=\"muted\">id {id}{(content.Length == 0 ? "" : $", {HtmlReport.Text(content)}")}</span></li>");
        html.WriteLine($"{(segments.Count > MostSegments ? $"<li>and {segments.Count - MostSegments} more</li>" : "")}</ul></div>");
    }
}

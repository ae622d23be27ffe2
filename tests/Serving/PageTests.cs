using System.Text;
using Assay.Cli;

namespace Assay.Tests.Serving;

public class PageTests
{
    private const string Hostile = "<img src=x onerror=window.hacked=1></script><script>window.hacked=1</script>";

    // The segments' colours that an image has, as the browser decodes it.
    private const string Colours = """
        (image => {
          const context = new OffscreenCanvas(image.naturalWidth, image.naturalHeight).getContext('2d');
          context.drawImage(image, 0, 0);
          const pixels = new Uint32Array(context.getImageData(0, 0, image.naturalWidth, image.naturalHeight).data.buffer);
          return [...new Set(pixels)].filter(pixel => pixel).map(pixel => pixel.toString(16).match(/../g).slice(1).reverse().join('')).sort().join(' ');
        })
        """;

    [Fact]
    public async Task A_dropped_segmentation_gets_its_report_with_slices_a_tree_and_a_view_that_turns()
    {
        await using var server = await TestServer.StartAsync(new UploadLimits(100_000, 4, TimeSpan.FromMinutes(1)));
        using var browser = await Browser.StartAsync();
        await browser.SendAsync("Page.navigate", new() { ["url"] = server.Client.BaseAddress.ToString() });
        await browser.WaitForAsync("document.getElementById('drop')");

        await DropAsync(browser, new string(' ', 100_001));
        Assert.Contains("is larger than 100000 bytes", await browser.EvaluateAsync("document.getElementById('problem').textContent"));
        await browser.PhotographAsync("upload");

        await DropAsync(browser, Check.Edited("two-vesicles.sff", "Small vesicle", Hostile.Replace("<", "&lt;"), "parent_id=\"0\"", "parent_id=\"9\""));
        await browser.WaitForAsync("document.querySelector('.verdict')");
        Assert.Equal("This file is not ready", await browser.EvaluateAsync("document.querySelector('h1').textContent"));
        Assert.Equal("9", await browser.EvaluateAsync("document.querySelector('mark').textContent"));
        Assert.Equal($"1 Large vesicle|2 {Hostile}", await browser.EvaluateAsync("[...document.querySelectorAll('.tree li')].map(li => `${li.ariaLevel} ${li.childNodes[1].data.trim()}`).join('|')"));
        Assert.Equal(("3", "3399cc e6801a"), (await browser.EvaluateAsync("document.images.length"), await browser.EvaluateAsync($"{Colours}(document.images[0])")));

        await browser.EvaluateAsync("window.view = document.querySelector('canvas'); view.scrollIntoView(); window.before = view.toDataURL()");
        await browser.WaitForAsync("view.toDataURL() != before");
        Assert.InRange(int.Parse(await browser.EvaluateAsync("new Uint32Array(view.getContext('2d').getImageData(0, 0, 560, 560).data.buffer).filter(pixel => pixel).length"), null), 10_000, 250_000);
        await browser.EvaluateAsync("view.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowUp' })); before = view.toDataURL(); scrollTo(0, 0)");
        await browser.WaitForAsync("view.toDataURL() != before");
        await browser.PhotographAsync("report");
        Assert.Null(await browser.EvaluateAsync("window.hacked"));
        Assert.Empty(browser.Errors);
    }

    [Fact]
    public void Damaged_geometry_is_named_and_the_rest_is_drawn()
    {
        using var folder = new TempFolder();
        string page = Programs.Assay("validate", "--format", "html", folder.Write("a.sff", Check.Edited("two-vesicles.sff", "<rows>6<", "<rows>7<"))).Output;
        Assert.Contains("Some of the geometry cannot be drawn", page);
        Assert.Contains("<canvas", page);
    }

    private static Task<string> DropAsync(Browser browser, string content) => browser.EvaluateAsync($$"""
        {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([Uint8Array.from(atob('{{Convert.ToBase64String(Encoding.UTF8.GetBytes(content))}}'), c => c.charCodeAt(0))], 'my vesicles.sff'));
          document.getElementById('drop').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
        }
        """);
}

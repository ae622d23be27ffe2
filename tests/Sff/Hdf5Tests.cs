using System.Buffers.Binary;
using Assay.Sff;
using static Assay.Tests.Sff.Segmentations;

namespace Assay.Tests.Sff;

public sealed class Hdf5Tests : IDisposable
{
    private const string Copy = """
        def copy(source, target, **options):
            for name, item in source.items():
                if isinstance(item, h5py.Group):
                    copy(item, target.create_group(name), **options)
                elif item.shape and options:
                    target.create_dataset(name, data=item[()], dtype=item.dtype, chunks=(max(1, len(item) // 3),), **options)
                else:
                    target.create_dataset(name, data=item[()], dtype=item.dtype)

        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_way_in_which_h5py_stores_a_segmentation_reads_the_same()
    {
        var builder = new SegmentationBuilder("Many", 2);
        for (int i = 0; i < 1500; i++)
            builder.AddSegment($"Part {i}").BiologicalAnnotation = null;
        SffFile.Save(builder.Build(), _folder["many.hff"]);
        string sample = _folder.Write("sample.hff", Encoded(Edited(), SffEncoding.Hdf5)), tables = Places.Corpus("sff/generated/shapes_v0.7.hff");

        Python(Copy + """
            many, sample, tables, folder = sys.argv[1:]
            def rewrite(source, name, file, **options):
                with h5py.File(source) as old, h5py.File(f'{folder}/{name}.h5', 'w', **file) as new:
                    copy(old, new, **options)
            rewrite(many, 'many-dense', dict(libver='latest'))
            rewrite(many, 'many-classic', {})
            rewrite(sample, 'sample-ordered', dict(track_order=True))
            rewrite(sample, 'sample-block', dict(userblock_size=1024))
            rewrite(tables, 'tables-packed', {}, compression='gzip', shuffle=True)
            rewrite(tables, 'tables-latest', dict(libver='latest'), compression='gzip', shuffle=True)
            rewrite(sample, 'sample-summed', dict(libver='latest'), fletcher32=True)
            rewrite(sample, 'sample-types', {})
            with h5py.File(f'{folder}/sample-types.h5', 'a') as file:
                file['byte'] = numpy.dtype('u1')
                for path, dtype in [('name', 'S40'), ('lattice_list/0/size/cols', '>i2'), ('lattice_list/0/size/rows', file['byte']), ('segment_list/2/three_d_volume/value', '>f4')]:
                    value = file[path][()]
                    del file[path]
                    file.create_dataset(path, data=value, dtype=dtype)
                del file['byte']
            """, _folder["many.hff"], sample, tables, _folder.Path);

        var originals = new Dictionary<string, string> { ["many"] = Saved(_folder["many.hff"]), ["sample"] = Saved(sample), ["tables"] = Saved(tables) };
        string[] copies = Directory.GetFiles(_folder.Path, "*.h5");
        Assert.Equal(8, copies.Length);
        Assert.All(copies, path => Assert.Equal(originals[Path.GetFileName(path).Split('-')[0]], Saved(path)));

        static string Saved(string path) => System.Text.Encoding.UTF8.GetString(SffSchema.Instance.Saved(SffFile.Load(path).EnsureValid()));
    }

    [Fact]
    public void Data_that_is_not_in_its_place_is_refused_with_its_path()
    {
        string sample = _folder.Write("sample.hff", Encoded(Edited(), SffEncoding.Hdf5));
        _folder.Write("notes.txt", "0123456789abcdef");
        Python(Copy + """
            sample, folder = sys.argv[1:]
            changes = {
                'soft': lambda group: group.__setitem__('data', h5py.SoftLink('data')),
                'external': lambda group: group.__setitem__('data', h5py.ExternalLink(sample, '/name')),
                'stored': lambda group: group.create_dataset('data', (1,), 'S16', external=[(f'{folder}/notes.txt', 0, 16)]),
                'circle': lambda group: group.__setitem__('data', group),
                'array': lambda group: group.create_dataset('data', (4000, 4000, 4000), 'u1', chunks=True),
            }
            for name, change in changes.items():
                for libver in 'earliest', 'latest':
                    with h5py.File(sample) as old, h5py.File(f'{folder}/{name}-{libver}.h5', 'w', libver=libver) as new:
                        copy(old, new)
                        del new['lattice_list/0/data']
                        change(new['lattice_list/0'])
            """, sample, _folder.Path);

        string[] files = Directory.GetFiles(_folder.Path, "*.h5");
        Assert.Equal(10, files.Length);
        Assert.All(files, path =>
        {
            var finding = Assert.Single(Validator.Default.Validate(path).Findings);
            Assert.Equal(path.Contains("array-") ? "ENC004" : "ENC002", finding.Rule.Id);
            Assert.StartsWith("in lattice 0, ", finding.Message);
            Assert.StartsWith("/lattice_list/0/data", finding.Location.Pointer);
        });
    }

    [Fact]
    public void Attributes_are_allowed_but_their_loss_is_reported()
    {
        string path = _folder.Write("a.hff", Encoded(Edited(), SffEncoding.Hdf5));
        Python("with h5py.File(sys.argv[1], 'a') as file: file['segment_list/2'].attrs['author'] = 'A'", path);
        Assert.Empty(Validator.Default.Validate(path).Findings);
        var finding = Assert.Single(SffFile.Load(path).Findings);
        Assert.Equal(("SFF901", "/segment_list/2"), (finding.Rule.Id, finding.Location.Pointer));
    }

    [Fact]
    public void A_file_cut_short_anywhere_makes_one_finding()
    {
        byte[] whole = File.ReadAllBytes(Places.Corpus("sff/generated/segger_26x27x30.hff"));
        Assert.All(Enumerable.Range(0, 60), step => Assert.Equal("ENC002", Check.Rules(Check.Report(whole[..(9 + (step * (whole.Length - 10) / 59))]).Findings)));
    }

    [Fact]
    public void A_string_with_a_wrong_size_is_named_and_nothing_of_that_size_is_allocated()
    {
        byte[] bytes = Encoded(Edited(), SffEncoding.Hdf5);
        Assert.Empty(Check.Report(bytes).Findings);
        BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(bytes.AsSpan().IndexOf("eJxj"u8) - 8), 2_000_000_000);
        long before = GC.GetAllocatedBytesForCurrentThread();
        var finding = Assert.Single(Check.Report(bytes).Findings);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000_000);
        Assert.Equal(("ENC002", "/lattice_list/0/data"), (finding.Rule.Id, finding.Location.Pointer));
        Assert.StartsWith("in lattice 0, ", finding.Message);
    }

    [Theory]
    [InlineData("generated/segger_26x27x30.hff"), InlineData("generated/shapes_v0.7.hff"), InlineData(null)]
    public void Random_damage_gives_findings_and_never_an_exception(string file)
    {
        var (random, invalid) = (new Random(5), 0);
        byte[] whole = file is null ? Encoded(Edited(), SffEncoding.Hdf5) : File.ReadAllBytes(Places.Corpus("sff/" + file));
        int[] used = [.. Enumerable.Range(0, whole.Length).Where(at => whole[at] != 0)];
        for (int i = 0; i < 300; i++)
        {
            byte[] bytes = [.. whole];
            bytes[Math.Min(used[random.Next(used.Length)] + random.Next(4), bytes.Length - 1)] = (byte)(i % 3 == 0 ? 0xFF : random.Next(256));
            invalid += Check.Report(bytes).IsValid ? 0 : 1;
        }
        Assert.InRange(invalid, 50, 300);
    }

    [Fact]
    public void H5py_finds_the_tree_and_the_types_of_the_official_files_in_ours()
    {
        string[] official = [.. Places.Table("sff/expected.tsv").Where(row => row["encoding"] == "hdf5" && row["version"].StartsWith("0.8", StringComparison.Ordinal))
            .Select(row => row["file"]).Where(file => !file.Contains("nested") && !file.Contains("1014") && !file.EndsWith(".gz", StringComparison.Ordinal)).Select(file => Places.Corpus("sff/" + file))];
        Assert.True(official.Length > 12);
        string differences = Python("""
            def tree(path):
                items = {}
                def visit(name, item):
                    if isinstance(item, h5py.Group):
                        items[name] = 'group'
                    else:
                        text = h5py.check_string_dtype(item.dtype)
                        # The official writer gives `value` whatever type Python had for it.
                        kind = ('text', text.length) if text else 'f' if name.endswith('/value') else item.dtype.kind
                        items[name] = (kind, item.shape, item[()] if text else item[()].tolist(), len(item.attrs))
                h5py.File(path).visititems(visit)
                return items
            for official, ours in zip(sys.argv[1::2], sys.argv[2::2]):
                a, b = tree(official), tree(ours)
                for name in sorted(a.keys() | b.keys()):
                    if a.get(name) != b.get(name):
                        print(official, name, str(a.get(name))[:80], str(b.get(name))[:80])
                file = h5py.File(ours)
                assert file['name'].dtype == h5py.string_dtype() and all(segment['id'].dtype == '<i8' for segment in file['segment_list'].values())
            """, [.. official.SelectMany((path, i) => new[] { path, Converted(Converted(path, _folder[$"{i}.sff"]), _folder[$"{i}.hff"]) })]);
        Assert.True(differences == "", differences);
    }
}

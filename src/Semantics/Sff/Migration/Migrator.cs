using Assay.Input;
using Assay.Sff;
using Assay.Validation;
using Assay.Xml;
using Old = Assay.Sff.Legacy;

namespace Assay.Semantics.Sff;

/// <summary>Rewrites the XML of version 0.7 as that of 0.8. What it does not know passes through, so faults stay where they are.</summary>
/// <param name="source">The document, which is well-formed.</param>
/// <param name="old">Its objects.</param>
/// <param name="sink">Takes places in <paramref name="source"/>.</param>
/// <param name="isForKeeps">Whether the result is to be used, and not just checked. Then it gets what 0.8 requires, and losses are reported.</param>
internal sealed class Migrator(SourceText source, Old.Segmentation old, FindingSink sink, bool isForKeeps)
{
    private static readonly Dictionary<string, string> Names = new[]
    {
        "schemaVersion", "processingDetails", "transformList", "transformationMatrix", "primaryDescriptor", "boundingBox", "globalExternalReferences",
        "externalReferences", "segmentList", "biologicalAnnotation", "numberOfInstances", "latticeId", "transformId", "shapePrimitiveList",
        "bottomRadius", "subtomogramAverage", "meshList", "latticeList",
    }.Select(name => (name, string.Concat(name.Select(c => char.IsUpper(c) ? "_" + char.ToLowerInvariant(c) : $"{c}"))))
        .Concat([("threeDVolume", "three_d_volume"), ("parentID", "parent_id"), ("type", "resource"), ("otherType", "url")]).ToDictionary();

    private readonly XmlTokenizer _input = new(source.Parsed);
    private readonly TranslationWriter _output = new(source.Parsed.Length / 2);
    private readonly Dictionary<int, (Old.Mesh Mesh, string Name)> _meshes = [];
    private bool _hasProgramVersion;

    private Place NamePlace => new(_input.Start + 1, _input.Spelling.Bytes.Length);

    public SourceText Run()
    {
        foreach (var segment in old.SegmentList?.Items ?? [])
        {
            foreach (var mesh in segment.MeshList?.Items ?? [])
                _meshes[mesh.SourceOffset] = (mesh, $"{SegmentationParts.Called("mesh", mesh.Id)} of segment {segment.Id}");
        }

        _output.Mark(default);
        for (int end = 0; _input.Read() is not Token.EndOfDocument and var token; end = _input.End)
        {
            // Between tokens there are comments, which are kept.
            if (end < _input.Start)
                _output.Write(source.Parsed.Span[end.._input.Start]);
            if (token == Token.StartTag)
                OnStart();
            else if (token == Token.EndTag)
                OnEnd();
            else
                Copy(Place.Between(_input.Start, _input.End));
        }
        return new SourceText(source.Written) { Translation = _output.Finish(), Earlier = source, Encoding = source.Encoding, IsText = source.IsText };
    }

    private void OnStart()
    {
        string name = _input.Spelling.Text;
        int start = _input.Start;
        var place = NamePlace;
        if (HasNoCounterpart(name))
        {
            SkipElement();
            return;
        }

        _output.Mark(place);
        if (name == "primaryDescriptor" && isForKeeps && old.TransformList?.Items.Count is not > 0)
        {
            _output.Write($"<transform_list>{SffFixes.IdentityMatrix}</transform_list>");
            Note(ConversionRules.Supplied, "version 0.8 needs a transform and the file has none, so the identity was added", "if a voxel does not measure 1 Å, correct it");
        }
        if (name == "software")
            _output.Write("<software_list>");
        _output.Write("<" + Renamed(name) + (name == "software" && _input.Attributes.IsEmpty ? " id=\"0\"" : ""));
        foreach (ref readonly var attribute in _input.Attributes)
            WriteAttribute(attribute, name);
        _output.Write(">"u8);

        if (_meshes.TryGetValue(start, out var mesh))
            new MeshMigration(mesh.Mesh, mesh.Name, new Locator(source), sink, isForKeeps).WriteTo(_output);
        else if (_input.Depth == 2 && name == "version" && isForKeeps)
            ReplaceContent(SegmentationBuilder.CurrentVersion);
        else if (name == "primaryDescriptor" && old.IsSound(name))
            ReplaceContent(old.PrimaryDescriptor switch { Old.GeometryKind.MeshList => "mesh_list", Old.GeometryKind.ShapePrimitiveList => "shape_primitive_list", _ => "three_d_volume" });
    }

    private void OnEnd()
    {
        string name = _input.Spelling.Text;
        _output.Write($"</{Renamed(name)}>");
        if (name == "software")
        {
            _output.Write("</software_list>");
        }
        else if (name == "name" && old.Software is { Version: null } software && _input.Depth == 3 && _input.Start > software.SourceOffset && !_hasProgramVersion)
        {
            _output.Write("<version/>");
            _hasProgramVersion = true;
        }
    }

    private bool HasNoCounterpart(string name)
    {
        switch (name)
        {
            case "vertexList" or "polygonList":
                return true;
            case "complexesAndMacromolecules":
                if (!IsEmpty())
                    Note(ConversionRules.LeftOut, "version 0.8 has no `complexesAndMacromolecules`", "cite them as external references");
                return true;
            case "boundingBox" when old.BoundingBox is { } box && (box.Xmax is null || box.Ymax is null || box.Zmax is null):
                if (box is not { Xmin: 0, Ymin: 0, Zmin: 0, Xmax: null, Ymax: null, Zmax: null })
                    Note(ConversionRules.LeftOut, "version 0.8 has no bounding box without all three maxima");
                return true;
            default:
                return name is "transformList" or "threeDVolume" or "meshList" or "shapePrimitiveList" or "latticeList" && IsEmpty();
        }
    }

    private bool IsEmpty() => ElementText.Named(source.Parsed, NamePlace)!.IsEmpty;

    private void WriteAttribute(in AttributeToken attribute, string element)
    {
        string name = attribute.Spelling.Text;
        char quote = (char)source.Parsed.Span[attribute.Value.End];
        _output.Mark(attribute.NamePlace);
        _output.Write($" {(name == "value" && element == "ref" ? "accession" : Renamed(name))}={quote}");
        if (name == "schemaVersion" && isForKeeps)
            _output.Write(SegmentationBuilder.CurrentVersion);
        else
            Copy(attribute.Value);
        _output.Write($"{quote}");
    }

    private void Copy(Place place)
    {
        _output.Mark(place, isVerbatim: true);
        _output.Write(source.Parsed.Span.Slice(place.Offset, place.Length));
    }

    private void ReplaceContent(string value)
    {
        _output.Write(value);
        SkipElement();
        OnEnd();
    }

    private void SkipElement()
    {
        for (int depth = _input.Depth; _input.Read() != Token.EndTag || _input.Depth > depth;)
            continue;
    }

    private void Note(Rule rule, string message, string? help = null)
    {
        if (isForKeeps)
            sink.Report(rule, NamePlace, message, help);
    }

    private static string Renamed(string name) => Names.GetValueOrDefault(name, name);
}

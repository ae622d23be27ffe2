using System.Xml;
using System.Xml.Serialization;

namespace Serialized;

// The classes that XmlSerializer needs for GPX tracks, shaped as its code generators shape them: every member of a point, with Specified flags.
[XmlRoot("gpx", Namespace = "http://www.topografix.com/GPX/1/1")]
public sealed class Gpx
{
    [XmlAttribute("version")] public string? Version { get; set; }
    [XmlAttribute("creator")] public string? Creator { get; set; }
    [XmlElement("trk")] public List<Track> Tracks { get; } = [];
}

public sealed class Track
{
    [XmlElement("name")] public string? Name { get; set; }
    [XmlElement("trkseg")] public List<Segment> Segments { get; } = [];
}

public sealed class Segment
{
    [XmlElement("trkpt")] public List<Point> Points { get; } = [];
}

public sealed class Link
{
    [XmlAttribute("href")] public string? Href { get; set; }
}

public enum Fix
{
    [XmlEnum("none")] None,
    [XmlEnum("2d")] Flat,
    [XmlEnum("3d")] Spatial,
    [XmlEnum("dgps")] Differential,
    [XmlEnum("pps")] Military,
}

public sealed class Point
{
    [XmlAttribute("lat")] public decimal Latitude { get; set; }
    [XmlAttribute("lon")] public decimal Longitude { get; set; }
    [XmlElement("ele")] public decimal Ele { get; set; }
    [XmlIgnore] public bool EleSpecified { get; set; }
    [XmlElement("time")] public DateTime Time { get; set; }
    [XmlIgnore] public bool TimeSpecified { get; set; }
    [XmlElement("magvar")] public decimal Magvar { get; set; }
    [XmlIgnore] public bool MagvarSpecified { get; set; }
    [XmlElement("geoidheight")] public decimal Geoidheight { get; set; }
    [XmlIgnore] public bool GeoidheightSpecified { get; set; }
    [XmlElement("name")] public string? Name { get; set; }
    [XmlElement("cmt")] public string? Cmt { get; set; }
    [XmlElement("desc")] public string? Desc { get; set; }
    [XmlElement("src")] public string? Src { get; set; }
    [XmlElement("link")] public List<Link> Links { get; } = [];
    [XmlElement("sym")] public string? Sym { get; set; }
    [XmlElement("type")] public string? Type { get; set; }
    [XmlElement("fix")] public Fix Fix { get; set; }
    [XmlIgnore] public bool FixSpecified { get; set; }
    [XmlElement("sat")] public string? Sat { get; set; }
    [XmlElement("hdop")] public decimal Hdop { get; set; }
    [XmlIgnore] public bool HdopSpecified { get; set; }
    [XmlElement("vdop")] public decimal Vdop { get; set; }
    [XmlIgnore] public bool VdopSpecified { get; set; }
    [XmlElement("pdop")] public decimal Pdop { get; set; }
    [XmlIgnore] public bool PdopSpecified { get; set; }
    [XmlElement("ageofdgpsdata")] public decimal Ageofdgpsdata { get; set; }
    [XmlIgnore] public bool AgeofdgpsdataSpecified { get; set; }
    [XmlElement("dgpsid")] public ushort Dgpsid { get; set; }
    [XmlIgnore] public bool DgpsidSpecified { get; set; }
    [XmlElement("extensions")] public XmlElement? Extensions { get; set; }
}

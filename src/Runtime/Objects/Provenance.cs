using Assay.Input;

namespace Assay.Xml;

/// <summary>The document and the name that an object was loaded with. All its like share one.</summary>
internal class Provenance(SourceText? source, QualifiedName? name)
{
    public SourceText? Source { get; protected set; } = source;

    public QualifiedName? Name { get; protected set; } = name;
}

/// <summary>What few objects have, kept out of the many. It takes the place of the shared provenance.</summary>
internal sealed class Extras(Provenance? shared) : Provenance(shared?.Source, shared?.Name)
{
    public Dictionary<QualifiedName, string>? Attributes { get; set; }

    public Dictionary<string, HashSet<int>>? Faults { get; set; }

    public List<int>? Order { get; set; }

    public bool IsNil { get; set; }

    public bool WasRetyped { get; set; }

    public void Adopt(Provenance provenance) => (Source, Name) = (provenance.Source, provenance.Name);

    public void Rename(QualifiedName? name) => Name = name;
}

using Assay.Xml;

namespace Assay.Characterisation.Language;

/// <summary>A compiled description. It is immutable, and any number of runs can share it.</summary>
internal sealed record Program(
    ItemNode? PreProcessing, ItemNode? Root, ItemNode? PostProcessing, IReadOnlyList<Node> Nodes,
    IReadOnlyDictionary<string, Key> Identifiers, IReadOnlyDictionary<string, Key> Names, IReadOnlyList<Problem> Problems);

/// <summary>A fault of a description, at an element or one of its attributes.</summary>
internal sealed record Problem(Rule Rule, XmlObject Element, string? Attribute, string Message, string? Help = null);

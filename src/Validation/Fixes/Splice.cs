namespace Assay.Validation;

/// <summary>Text that takes the place of some bytes of a file as it is written.</summary>
internal readonly record struct Splice(Place Place, string Text);

namespace Assay.Tools.X3DSchema;

/// <summary>The component and level that a definition belongs to in some versions.</summary>
internal sealed record Placement(string Component, int Level, VersionSet Versions);

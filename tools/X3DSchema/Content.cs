namespace Assay.Tools.X3DSchema;

/// <summary>A content model, and the versions that it holds for.</summary>
internal sealed record Content(Line Line, Particle Model, VersionSet Versions);

namespace Assay.Tools.X3DSchema;

/// <summary>A mistake in the table. The message starts with its place.</summary>
internal sealed class TableException(string place, string message) : Exception($"{place}: {message}");

namespace Assay.Cli;

/// <summary>A command cannot run as it was asked to. The message is shown, and the exit code is 2.</summary>
internal sealed class UsageException(string message) : Exception(message);

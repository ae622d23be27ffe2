namespace Assay;

/// <summary>Replaces a file in one step, so that a failure leaves the old one whole.</summary>
internal static class AtomicFile
{
    /// <summary>For many small files that can be made again: each is replaced in one step, without waiting for the disk.</summary>
    public static void WriteAll(List<(string Path, byte[] Content)> files) => files.ForEach(file => Write(file.Path, output => output.Write(file.Content), isDurable: false));

    public static void Write(string path, Action<Stream> write, bool isDurable = true)
    {
        var file = new FileInfo(path);
        if (file.FullName.StartsWith("/dev/", StringComparison.Ordinal) && !file.FullName.StartsWith("/dev/shm/", StringComparison.Ordinal))
        {
            // A device must be written to, never replaced.
            using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(device);
            return;
        }

        string target = (file.LinkTarget is null ? null : file.ResolveLinkTarget(returnFinalTarget: true)?.FullName) ?? file.FullName;
        string temporary = Path.Combine(Path.GetDirectoryName(target) ?? ".", $".{Guid.NewGuid():N}.tmp");
        try
        {
            using (var output = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                    File.SetUnixFileMode(output.SafeFileHandle, File.GetUnixFileMode(target));
                write(output);
                output.Flush(flushToDisk: isDurable);
            }
            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }
}

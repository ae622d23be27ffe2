namespace Assay.Tools.X3DSchema;

internal static class Program
{
    private static int Main(string[] args)
    {
        if (args is not [var folder] || !Directory.Exists(folder))
        {
            Console.Error.WriteLine("Usage: dotnet run --project tools/X3DSchema -- schemas/x3d");
            return 2;
        }

        try
        {
            foreach (var (name, text) in SchemaExpander.Expand(folder))
                File.WriteAllText(Path.Combine(folder, name), text);
            return 0;
        }
        catch (Exception error) when (error is TableException or IOException)
        {
            Console.Error.WriteLine(error.Message);
            return 1;
        }
    }
}

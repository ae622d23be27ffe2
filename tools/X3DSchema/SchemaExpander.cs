namespace Assay.Tools.X3DSchema;

/// <summary>Turns the X3D fact table into an XSD.</summary>
internal static class SchemaExpander
{
    /// <summary>Returns the text of <c>x3d.xsd</c> for the table in a folder.</summary>
    /// <exception cref="TableException">The table has a mistake.</exception>
    public static string Expand(string tableFolder)
    {
        var table = TableReader.Read(tableFolder);
        new TableChecker(table).Check();
        return new SchemaWriter(table).Write();
    }
}

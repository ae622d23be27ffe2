namespace Assay.Tools.X3DSchema;

/// <summary>Turns the X3D fact table into an XSD, and into the facts that the semantic rules read.</summary>
internal static class SchemaExpander
{
    /// <summary>Returns the name and the text of each file that the table in a folder expands to.</summary>
    /// <exception cref="TableException">The table has a mistake.</exception>
    public static (string Name, string Text)[] Expand(string tableFolder)
    {
        var table = TableReader.Read(tableFolder);
        new TableChecker(table).Check();
        return [("x3d.xsd", new SchemaWriter(table).Write()), ("nodes.tsv", NodeFactsWriter.Write(table))];
    }
}

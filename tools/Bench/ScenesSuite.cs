namespace Assay.Tools.Bench;

/// <summary>X3D with every rule on: many real scenes, and one huge one.</summary>
internal static class ScenesSuite
{
    public static IEnumerable<Row> Run(Setting setting)
    {
        string[][] table = [.. File.ReadLines(setting.Shared("corpus/x3d/expected.tsv")).Select(line => line.Split('\t'))];
        string[] scenes =
        [
            .. from cells in table.Skip(1)
               let row = table[0].Zip(cells).ToDictionary()
               let path = setting.Shared("corpus/x3d/" + row["file"])
               where row["xmllint_verdict"] == "valid" && row["declared_version"] == "3.3" && File.ReadAllBytes(path) is not [0x1F, 0x8B, ..]
               select path,
        ];
        var xmllint = new Command("xmllint", ["--nonet", "--noout", "--schema", setting.Shared("corpus/x3d/schemas/x3d-3.3.xsd"), .. scenes])
        {
            Variables = { ["XML_CATALOG_FILES"] = setting.Shared("corpus/x3d/schemas/catalog.xml") },
        };
        yield return Row.Faster($"The {scenes.Length} valid X3D 3.3 scenes", "xmllint", Command.Compare(new Command(setting.Assay, ["validate", "--fail-on", "never", .. scenes]), 11, xmllint, 5), 4);

        yield return Row.Within("A scene of a million nodes, a tenth with DEF and ROUTE", "a tenth of it", Command.Compare(Crowd(1_000_000), 5, Crowd(100_000), 5), 11);

        Command Crowd(int nodes) => new(setting.Assay, "validate", setting.Input($"crowd-{nodes}.x3d", path => WriteCrowd(path, nodes)));
    }

    private static void WriteCrowd(string path, int nodes)
    {
        using var output = new StreamWriter(path);
        output.WriteLine("<?xml version='1.0' encoding='UTF-8'?>\n<X3D profile='Interchange' version='3.3'><Scene>\n<PositionInterpolator DEF='Path' key='0 1' keyValue='0 0 0, 1 1 1'/>");
        for (int i = 0; i < nodes / 10; i++)
        {
            output.WriteLine($"<Transform DEF='T{i}' rotation='0 1 0 {i % 7}'><Group><Shape><Appearance><Material diffuseColor='1 0 0'/></Appearance><Box size='1 2 3'/></Shape>"
                + "<Transform translation='0 2 0'><Shape><Appearance/><Sphere/></Shape></Transform></Group></Transform>");
            output.WriteLine($"<ROUTE fromNode='Path' fromField='value_changed' toNode='T{i}' toField='set_translation'/>");
        }
        output.WriteLine("</Scene></X3D>");
    }
}

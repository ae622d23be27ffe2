using System.Text.RegularExpressions;

namespace Assay.Tools.Bench;

/// <summary>Schematron, from the rule file to the SVRL. The peer is the ISO skeleton on Saxon-HE, in one process to compile and one to run.</summary>
internal static partial class SchematronSuite
{
    private const string Saxon = "/usr/share/java/Saxon-HE.jar", Skeleton = "/usr/lib/python3/dist-packages/lxml/isoschematron/resources/xsl/iso-schematron-xslt1";

    // Debian has only the skeleton that writes XSLT 1. Marked as XSLT 2, its output is evaluated as XPath 2.
    private const string Compiler = $$"""
        <xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:f="urn:f">
          <xsl:mode on-no-match="shallow-copy"/>
          <xsl:function name="f:run">
            <xsl:param name="source"/>
            <xsl:param name="name"/>
            <xsl:sequence select="transform(map { 'stylesheet-location': 'file://{{Skeleton}}/' || $name, 'source-node': $source })?output"/>
          </xsl:function>
          <xsl:template match="/">
            <xsl:variable name="rules"><xsl:apply-templates select="f:run(f:run(., 'iso_dsdl_include.xsl'), 'iso_abstract_expand.xsl')/*"/></xsl:variable>
            <xsl:apply-templates select="f:run($rules, 'iso_svrl_for_xslt1.xsl')/*"/>
          </xsl:template>
          <xsl:template match="/*/@queryBinding"/>
          <xsl:template match="/xsl:stylesheet/@version"><xsl:attribute name="version">2.0</xsl:attribute></xsl:template>
        </xsl:stylesheet>
        """;

    public static IEnumerable<Row> Run(Setting setting)
    {
        if (!File.Exists(Saxon) || !Directory.Exists(Skeleton))
            throw new BenchException("the Schematron benchmarks need Debian's libsaxonhe-java, python3-lxml and a Java runtime");
        yield return Compare(setting, "EN 16931 rules on 41 invoices", "corpus/schematron/real/en16931-ubl/rules/EN16931-UBL-validation.sch", "corpus/schematron/real/en16931-ubl/instances", exitCode: 1);
        yield return Compare(setting, "The official X3D Schematron on one scene", "corpus/x3d/schemas/X3dSchematronValidityChecks.sch", "corpus/x3d/files/assimp/ComputerKeyboard.x3d", exitCode: 0);
    }

    private static Row Compare(Setting setting, string work, string rules, string input, int exitCode)
    {
        (rules, input) = (setting.Shared(rules), setting.Shared(input));
        var scratch = Directory.CreateTempSubdirectory("assay-bench-");
        try
        {
            string compiler = Path.Combine(scratch.FullName, "compiler.xsl"), stylesheet = Path.Combine(scratch.FullName, "rules.xsl");
            DirectoryInfo copies = scratch.CreateSubdirectory("inputs"), reports = scratch.CreateSubdirectory("reports");
            File.WriteAllText(compiler, Compiler);

            // Saxon would fetch a DTD, and apply its defaults.
            foreach (string file in Directory.Exists(input) ? Directory.GetFiles(input) : [input])
                File.WriteAllText(Path.Combine(copies.FullName, Path.GetFileName(file)), Doctype().Replace(File.ReadAllText(file), ""));

            var assay = new Command(setting.Assay, "validate", "--rules", rules, "--format", "svrl", input) { ExpectedExitCode = exitCode };
            List<Measurement> ours = [assay.Run(), assay.Run(), assay.Run()];
            Measurement compiling = Transform(rules, compiler, stylesheet), running = Transform(copies.FullName, stylesheet, reports.FullName);
            ours.AddRange([assay.Run(), assay.Run(), assay.Run(), assay.Run()]);

            int theirs = reports.GetFiles().Sum(report => Finding().Count(File.ReadAllText(report.FullName))), found = Finding().Count(OtherLayers().Replace(ours[0].Output, ""));
            if (found != theirs)
                throw new BenchException($"{work}: Assay has {found} findings, and Saxon {theirs}");
            return Row.Faster(work, "ISO skeleton on Saxon-HE", (Command.Median(ours), new Measurement(compiling.Seconds + running.Seconds, Math.Max(compiling.Megabytes, running.Megabytes), "")), 20);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static Measurement Transform(string source, string stylesheet, string output) =>
        new Command("java", "-Xss64m", "-XX:MaxRAMPercentage=50", "-cp", Saxon, "net.sf.saxon.Transform", "-warnings:silent", $"-s:{source}", $"-xsl:{stylesheet}", $"-o:{output}").Run();

    [GeneratedRegex(@"<!DOCTYPE[^>\[]*>")]
    private static partial Regex Doctype();

    [GeneratedRegex("<svrl:(failed-assert|successful-report) ")]
    private static partial Regex Finding();

    [GeneratedRegex("<svrl:active-pattern id=\"assay\".*", RegexOptions.Singleline)]
    private static partial Regex OtherLayers();
}

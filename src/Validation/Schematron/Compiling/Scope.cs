using Assay.XPath;

namespace Assay.Schematron;

/// <summary>The variables that a stretch of a rule file declares, and those that it needs from around it.</summary>
internal sealed class Scope
{
    public List<string> Declared { get; } = [];

    /// <summary>Each with the first expression that uses it.</summary>
    public Dictionary<string, Query> Needed { get; } = [];

    /// <summary>Names from scopes inside it, which a misspelt one may have meant.</summary>
    public HashSet<string> Suggestions { get; } = [];

    public void Use(string name, Query query)
    {
        if (!Declared.Contains(name))
            Needed.TryAdd(name, query);
    }

    /// <summary>Takes in an abstract rule, as if its text stood here.</summary>
    public void Extend(Scope other)
    {
        foreach (var (name, query) in other.Needed)
            Use(name, query);
        Declared.AddRange(other.Declared.FindAll(name => !Declared.Contains(name)));
    }

    public void ReportUndeclared(IReadOnlySet<string> visible, RuleFiles files)
    {
        foreach (var (name, query) in Needed)
        {
            if (!visible.Contains(name))
            {
                string hint = new NearMiss().Find(name, visible.Concat(Declared).Concat(Suggestions)) is { } near ? $"; {Wording.DidYouMean("$" + near)}" : "";
                files.Report(query.Origin, QueryCompiler.Complaint(query.Text, $"no variable `${name}` is in scope{hint}"));
            }
        }
    }
}

namespace Assay.XPath;

/// <summary>A type such as <c>xs:string?</c> or <c>element()+</c>. With neither kind of test, any item fits.</summary>
internal sealed record SequenceType(string Text, AtomicType? Atomic, NodeTest? Nodes, int Min, int Max)
{
    public bool Has(object value)
    {
        foreach (object item in Sequence.Items(value))
        {
            if (item is Node node ? Atomic is not null || Nodes?.Matches(node) == false : Nodes is not null || Atomic?.Has(item) == false)
                return false;
        }
        return Sequence.Count(value) >= Min && Sequence.Count(value) <= Max;
    }

    /// <summary>Applies the function conversion rules.</summary>
    public object Fit(object value, string role)
    {
        if (Atomic is not null)
        {
            var atoms = new List<object>(Sequence.Count(value));
            foreach (object item in Sequence.Items(value))
                atoms.Add(Atomic.Promote(Atoms.Of(item)) ?? throw Mismatch(item, role));
            value = Sequence.Of(atoms);
        }
        return Has(value) ? value : throw Mismatch(value, role);
    }

    public XPathException Mismatch(object value, string role) =>
        new($"{role} must be `{Text}`, but is {(value is List<object> items ? items.Count == 0 ? "empty" : $"a sequence of {items.Count}" : Atoms.Describe(value))}");
}

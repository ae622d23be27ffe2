using Assay.Input;

namespace Assay.Xml;

/// <summary>Gives places their XPaths, in a second pass that only documents with findings pay for.</summary>
internal static class PointerFinder
{
    private const int MaxSteps = 200;

    /// <param name="source">The document.</param>
    /// <param name="spots">In ascending order.</param>
    public static void Assign(SourceText source, List<Spot> spots)
    {
        var found = new List<Target>();
        var tokenizer = new XmlTokenizer(source.Parsed);
        Step? current = null;
        int skipped = 0;
        try
        {
            // To the end, because whether a step needs an index depends on its later siblings.
            for (Token token; (token = tokenizer.Read()) != Token.EndOfDocument;)
            {
                while (found.Count < spots.Count && spots[found.Count].Place.Offset < tokenizer.Start)
                    found.Add(new Target(current, null));

                if (token == Token.StartTag && (skipped > 0 || (found.Count == spots.Count && current is { IsNeeded: false })))
                    skipped++;
                else if (token == Token.StartTag)
                    current = new Step(current, tokenizer.Spelling);

                while (found.Count < spots.Count && spots[found.Count].Place.Offset < tokenizer.End)
                    found.Add(new Target(current, token == Token.StartTag ? AttributeAt(tokenizer, spots[found.Count].Place.Offset) : null));

                if (token == Token.EndTag && skipped > 0)
                    skipped--;
                else if (token == Token.EndTag)
                    current = current!.Parent;
            }
        }
        catch (FatalFault)
        {
            // It has been reported. What lies beyond it belongs to the element that is still open.
        }

        for (int i = 0; i < spots.Count; i++)
            spots[i].Pointer = (i < found.Count ? found[i] : new Target(current, null)).ToString();
    }

    private static string? AttributeAt(XmlTokenizer tokenizer, int offset)
    {
        foreach (ref readonly var attribute in tokenizer.Attributes)
        {
            if (offset >= attribute.Start && offset <= attribute.Value.End)
                return attribute.Spelling.Text;
        }
        return null;
    }

    private sealed class Target
    {
        private readonly Step? _element;
        private readonly string? _attribute;

        public Target(Step? element, string? attribute)
        {
            (_element, _attribute) = (element, attribute);
            for (var step = element; step is { IsNeeded: false }; step = step.Parent)
                step.IsNeeded = true;
        }

        public override string ToString()
        {
            var steps = _attribute is null ? new List<string>() : ["@" + _attribute];
            var step = _element;
            for (; step is not null && steps.Count < MaxSteps; step = step.Parent)
                steps.Add(step.ToString());
            steps.Reverse();
            return (step is null ? "/" : "//") + string.Join('/', steps);
        }
    }

    private sealed class Step
    {
        private readonly XmlName _name;
        private readonly int _index;
        private Dictionary<XmlName, int>? _children;

        public Step(Step? parent, XmlName name)
        {
            (Parent, _name) = (parent, name);
            if (parent is not null)
            {
                parent._children ??= [];
                parent._children[name] = _index = parent._children.GetValueOrDefault(name) + 1;
            }
        }

        public Step? Parent { get; }

        public bool IsNeeded { get; set; }

        public override string ToString() => Parent?._children![_name] > 1 ? $"{_name.Text}[{_index}]" : _name.Text;
    }
}

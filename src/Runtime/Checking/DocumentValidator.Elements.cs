using Assay.Schemas;
using Assay.Xml;

namespace Assay.Checking;

// Finding each element's declaration, and saying why when there is none.
internal sealed partial class DocumentValidator
{
    private SchemaType MatchRoot(Frame frame)
    {
        if (_schema.FindElement(frame.Name) is { } declaration)
            return Declare(frame, declaration);
        if (FindInstanceAttribute("type") >= 0)
            return ComplexType.AnyType;

        var roots = _schema.Model.GlobalElements.Keys.Where(name => _schema.FindElement(name) is not null).ToList();
        if (ReportSlip(frame, roots) is { } meant)
            return Declare(frame, _schema.FindElement(meant)!);
        _sink.Report(SchemaRules.UnknownElement, frame.NamePlace, $"the schema has no root element {frame.Quoted}", roots.Count == 0 ? null : $"expected {Wording.AnyOf(roots.Select(name => name.LocalName))}");
        return Foreign(frame, ComplexType.Unchecked);
    }

    private SchemaType MatchChild(Frame frame, Frame parent)
    {
        if (parent.Content is null || parent.IsNil)
        {
            if (parent.IsNil)
                _sink.Report(SchemaRules.BadNil, frame.NamePlace, $"{parent.Quoted} is nil, but has a child");
            else
                _sink.Report(SchemaRules.MisplacedElement, frame.NamePlace, $"{frame.Quoted} is not allowed in {parent.Quoted}, which holds only text", "write a literal `<` as `&lt;`");
            parent.IsSpoilt = true;
            return Foreign(frame, ComplexType.Unchecked);
        }

        FlushMixedText(parent);
        parent.HasChildren = true;
        if (parent.Repair is null && StepTo(frame, parent) is { } step)
        {
            (parent.PreviousState, parent.PreviousName, parent.PreviousPlace, parent.State) = (parent.State, frame.Name, frame.NamePlace, step.Next);
            return Accept(frame, step.Particle, step.Element);
        }

        // From here on the order is judged when the parent ends, and each child is checked by its name alone.
        parent.Repair ??= new ContentRepair(parent, _sink);
        if (parent.Content.Find(frame.Name) is not { } particle)
            return MatchStranger(frame, parent);
        parent.Repair.Add(frame.Name, frame.NamePlace);
        return Accept(frame, particle, particle.DeclarationOf(frame.Name));
    }

    // A name mostly comes after the same state as the last time, which saves looking it up.
    private static Transition? StepTo(Frame frame, Frame parent)
    {
        ref var memo = ref frame.Spelling.AsElement;
        if (!ReferenceEquals(memo.Context, parent.State) || !ReferenceEquals(memo.Name, frame.Name))
            memo = new NameMemo(parent.State, frame.Name, parent.Content!.Step(parent.State, frame.Name));
        return (Transition?)memo.Meaning;
    }

    private SchemaType Accept(Frame frame, Particle particle, ElementDeclaration? declaration)
    {
        frame.Slot = particle.Slot;
        if (particle.Wildcard is not { } wildcard)
            return Declare(frame, declaration!);
        frame.IsWildcardMatch = true;
        if (wildcard.Processing == Processing.Skip)
            return Foreign(frame, ComplexType.Unchecked);
        if (_schema.FindElement(frame.Name) is { } global)
            return Declare(frame, global);

        if (wildcard.Processing == Processing.Strict && FindInstanceAttribute("type") < 0)
            _sink.Report(SchemaRules.UnknownElement, frame.NamePlace, $"unknown element {frame.Quoted}", $"the schema needs a declaration for it, in {Wildcard.Describe(frame.Name.Namespace)}");
        return Foreign(frame, ComplexType.AnyType);
    }

    private SchemaType Declare(Frame frame, ElementDeclaration declaration)
    {
        if (declaration.IsAbstract)
        {
            string? help = declaration.HasSubstitutes ? $"use {Particle.Describe([new Particle(declaration, null, 0)])}" : null;
            _sink.Report(SchemaRules.BadType, frame.NamePlace, $"{frame.Quoted} is abstract, and cannot appear itself", help);
            frame.Slot = -1;
            return Foreign(frame, ComplexType.Unchecked);
        }
        frame.Declaration = declaration;
        return declaration.Type;
    }

    private static ComplexType Foreign(Frame frame, ComplexType type)
    {
        frame.IsForeign = true;
        return type;
    }

    /// <summary>A child that its parent takes at no position.</summary>
    private SchemaType MatchStranger(Frame frame, Frame parent)
    {
        var name = frame.Name;
        var (type, model) = (parent.Type!, _schema.Model);
        int versions = type.VersionsWhere(other => other.Content.Find(name) is not null) & (parent.Declaration?.Versions ?? -1);
        bool isGlobal = model.GlobalElements.TryGetValue(name, out int id);
        bool existsHere = isGlobal && type.View?.Has(id) != false;
        if (versions != 0 || (isGlobal && !existsHere))
        {
            var (list, own) = (model.Versions, type.View!.Version);
            string subject = existsHere || !isGlobal ? $"{frame.Quoted} is not allowed in {parent.Quoted}" : $"{frame.Quoted} does not exist";
            int elsewhere = versions != 0 ? versions : model[id].Versions;
            _sink.Report(SchemaRules.WrongVersion, frame.NamePlace, $"{subject} in version {list[own]}", $"it is allowed in {list.Describe(elsewhere)}");
            parent.Repair!.AddStranger();
            int closest = list.Closest(elsewhere, own);
            return type.In(closest).Content.Find(name) is { } there ? Accept(frame, there, there.DeclarationOf(name)) : Declare(frame, model.View(closest).Get<ElementDeclaration>(id));
        }

        var particles = parent.Content!.Particles;
        bool isKnown = isGlobal || model.LocalElements.ContainsKey(name);
        var candidates = particles.SelectMany(particle => particle.Concrete).Select(element => element.Name);
        if (ReportSlip(frame, isKnown ? candidates.Where(other => other.LocalName == name.LocalName) : candidates) is { } meant)
        {
            parent.Repair!.Add(meant, frame.NamePlace);
            var particle = parent.Content.Find(meant)!;
            return Accept(frame, particle, particle.DeclarationOf(meant));
        }

        _sink.Report(isKnown ? SchemaRules.MisplacedElement : SchemaRules.UnknownElement, frame.NamePlace,
            isKnown ? $"{frame.Quoted} is not allowed in {parent.Quoted}" : $"unknown element {frame.Quoted} in {parent.Quoted}", parent.Repair!.Expectation());
        parent.Repair.AddStranger();
        return isGlobal ? Declare(frame, (type.View ?? _schema).Get<ElementDeclaration>(id)) : Foreign(frame, ComplexType.AnyType);
    }

    /// <summary>Reports a misspelt name or a wrong namespace, and returns the name that was meant.</summary>
    private QualifiedName? ReportSlip(Frame frame, IEnumerable<QualifiedName> candidates)
    {
        var name = frame.Name;
        if (candidates.FirstOrDefault(other => other.LocalName == name.LocalName) is { } moved)
        {
            // The name is left out of the message, so that a wrong xmlns on the root makes one finding.
            string help = moved.Namespace.Length == 0 ? "remove the `xmlns` attribute or the prefix" : $"declare `xmlns=\"{moved.Namespace}\"`";
            _sink.Report(SchemaRules.UnknownElement, frame.NamePlace, $"the element is in {Wildcard.Describe(name.Namespace)}, but belongs in {Wildcard.Describe(moved.Namespace)}", help);
            return frame.Name = moved;
        }

        if (_context.NearMiss.Find(name.LocalName, candidates.Where(other => other.Namespace == name.Namespace).Select(other => other.LocalName)) is not { } near)
            return null;
        _sink.Report(SchemaRules.UnknownElement, frame.NamePlace, $"unknown element {frame.Quoted}", Wording.DidYouMean(near));
        return frame.Name = new QualifiedName(name.Namespace, near);
    }
}

using Assay.Generator.Model;

namespace Assay.Generator.Planning;

// From a content model to members that keep its meaning and its order.
internal sealed partial class Planner
{
    private void PlanContent(ClassPlan plan, ComplexModel type)
    {
        if (type.ChildrenList is { } list)
            plan.ChildrenList = ClaimMember(plan, Names.Stated(list, ""), "List");
        bool hasText = plan.Lineage().Any(step => step.Text is not null || step.Mixed is not null);
        if (plan.Lineage().Any(step => step.ChildrenList is not null))
        {
            plan.Text = type.IsMixed && !hasText ? ClaimMember(plan, "Text", "Content") : null;
            return;
        }

        var content = type is { IsExtension: true } && plan.Base is not null ? type.OwnContent : type.Content;
        if (plan.Base is not null && !type.IsExtension)
            BorrowSlots(content, ((ComplexModel)plan.Base.Source).Content);
        else if (type.IsMixed && !(hasText && content is null))
            PlanMixed(plan, type, content);
        else if (content is not null)
            AddMembers(plan, content, optional: false);
        foreach (var (_, variant) in type.Variants)
            BorrowSlots(variant, type.Content);
    }

    // A restriction, or another version's content, has no members of its own: its children go where those of their names do.
    private static void BorrowSlots(Particle? content, Particle? original)
    {
        var leaves = original?.Leaves().ToList() ?? [];
        int next = 0;
        foreach (var leaf in content?.Leaves() ?? [])
        {
            var name = leaf.Element?.Name;
            var inOrder = leaves.Skip(next).Concat(leaves.Take(next)).ToList();
            var same = inOrder.Find(other => other.Element?.Name == name)
                ?? inOrder.Find(other => other.Element?.Substitutes.Contains(leaf.Element!) ?? (name is not null && other.Wildcard!.Admits(name.Namespace)));
            (leaf.Slot, next) = (same?.Slot ?? -1, same is null ? next : leaves.IndexOf(same) + (same.Max == 1 ? 1 : 0));
        }
    }

    private void PlanMixed(ClassPlan plan, ComplexModel type, Particle? content)
    {
        var inherited = plan.Lineage().Select(step => step.Mixed).FirstOrDefault(mixed => mixed is not null);
        bool everHasChildren = _model.Components.OfType<ComplexModel>().Append(type).Any(other => other.Lineage().Contains(type) && other.Content?.Leaves().Any() == true);
        if (inherited is null && !everHasChildren)
        {
            plan.Text = plan.Lineage().Any(step => step.Text is not null) ? null : ClaimMember(plan, "Text", "Content");
            return;
        }

        string name = inherited?.Name ?? ClaimMember(plan, "Content", "Items");
        string typeName = ClaimNestedType(plan, inherited is null ? name + "Item" : plan.Name.Name + "Item");
        var scope = new NameScope(inherited?.Scope.Taken.Append(typeName) ?? ChoiceScope(typeName));
        plan.Mixed = new ChoiceMember(name, "The text and the children, in document order.", Occurs.Many, typeName, scope) { Extends = inherited };
        plan.Mixed.TextAlternative = inherited is null ? scope.Claim("Text") : null;
        AddSingleAlternatives(plan, plan.Mixed, content?.Leaves() ?? []);
        plan.Children.Add(plan.Mixed);
    }

    private void AddMembers(ClassPlan plan, Particle particle, bool optional)
    {
        var leaves = particle.Leaves().ToList();
        if (leaves.Count == 0)
            return;
        if (leaves.Count == 1)
        {
            plan.Children.Add(Element(plan, leaves[0], OccursOf(particle, optional), name => ClaimMember(plan, name, "Element")));
        }
        else if (particle.Max == 1 && particle.Kind != ParticleKind.Choice)
        {
            plan.HasAnyOrder |= particle.Kind == ParticleKind.All;
            foreach (var item in particle.Items)
                AddMembers(plan, item, optional || particle.Min == 0);
        }
        else
        {
            plan.Children.Add(particle.Max == 1 && Branches(particle).ToList() is var branches && branches.All(IsFlat)
                ? Choice(plan, particle, branches, optional || CanBeEmpty(particle))
                : OrderedList(plan, particle, leaves));
        }
    }

    private static Occurs OccursOf(Particle particle, bool optional) => Repeats(particle) ? Occurs.Many : optional || CanBeEmpty(particle) ? Occurs.Optional : Occurs.Required;

    private static bool Repeats(Particle particle) => particle.Max > 1 || particle.Items.Exists(Repeats);

    private static bool CanBeEmpty(Particle particle) => particle.Min == 0 || particle.Versions != SchemaModel.Always
        || (!particle.IsLeaf && (particle.Kind == ParticleKind.Choice ? particle.Items.Exists(CanBeEmpty) : particle.Items.TrueForAll(CanBeEmpty)));

    private static IEnumerable<Particle> Branches(Particle particle) =>
        particle is { Kind: ParticleKind.Choice, Max: 1 } ? particle.Items.SelectMany(Branches) : particle.Leaves().Any() ? [particle] : [];

    // Whether plain properties can hold it.
    private static bool IsFlat(Particle particle) => particle.Leaves().Count() <= 1 || (particle is { Kind: ParticleKind.Sequence, Max: 1 } && particle.Items.TrueForAll(IsFlat));

    private static IEnumerable<(Particle Leaf, Occurs Occurs)> Flatten(Particle particle, bool optional) => particle.Leaves().Count() == 1
        ? [(particle.Leaves().First(), OccursOf(particle, optional))]
        : particle.Items.SelectMany(item => Flatten(item, optional || particle.Min == 0));

    private ChoiceMember Choice(ClassPlan plan, Particle particle, List<Particle> branches, bool optional)
    {
        var firsts = branches.Select(branch => ProposedName(branch.Leaves().First())).Distinct().ToList();
        string proposed = particle.CSharpName is not null ? Names.Stated(particle.CSharpName, "") : firsts.Count is 2 or 3 ? string.Join("Or", firsts) : "Choice";
        string name = ClaimMember(plan, proposed, "Value");
        string typeName = ClaimNestedType(plan, name.StartsWith("Choice", StringComparison.Ordinal) ? "Alternative" + name["Choice".Length..] : name + "Choice");
        var choice = new ChoiceMember(name, Docs.Of(particle.Documentation, $"One of {Listing(particle.Leaves())}."), optional ? Occurs.Optional : Occurs.Required, typeName, new NameScope(ChoiceScope(typeName)));

        AddSingleAlternatives(plan, choice, branches.Where(IsSingle).SelectMany(branch => branch.Leaves()));
        var groups = branches.Where(branch => !IsSingle(branch)).Select(branch =>
        {
            var leaves = branch.Leaves().ToList();
            string wish = branch.CSharpName is not null && leaves.Count > 1 ? Names.Stated(branch.CSharpName, "") : leaves.Count == 1 ? ProposedName(leaves[0]) + "List" : string.Join("And", leaves.Take(2).Select(ProposedName));
            return (Name: choice.Scope.Claim(wish), Branch: branch);
        }).ToList();
        foreach (var (groupName, branch) in groups)
        {
            var scope = new NameScope(choice.Scope.Taken);
            var members = Flatten(branch, optional: false).Select(part => Element(plan, part.Leaf, part.Occurs, wish => scope.Claim(wish, wish + "Element"))).ToList();
            choice.Alternatives.Add(new Alternative(groupName, $"The alternative with {Listing(branch.Leaves())}.", null, members));
        }
        return choice;

        static bool IsSingle(Particle branch) => branch.Leaves().Count() == 1 && !Repeats(branch);
    }

    private ChoiceMember OrderedList(ClassPlan plan, Particle particle, List<Particle> leaves)
    {
        string name = ClaimMember(plan, Names.Stated(particle.CSharpName, "Items"), "List");
        string typeName = ClaimNestedType(plan, name.StartsWith("Items", StringComparison.Ordinal) ? "Item" + name["Items".Length..] : name + "Item");
        var list = new ChoiceMember(name, Docs.Of(particle.Documentation, $"Children in document order: {Listing(leaves)}."), Occurs.Many, typeName, new NameScope(ChoiceScope(typeName)));
        AddSingleAlternatives(plan, list, leaves);
        return list;
    }

    private void AddSingleAlternatives(ClassPlan plan, ChoiceMember choice, IEnumerable<Particle> leaves)
    {
        foreach (var same in leaves.GroupBy(leaf => leaf.Element?.Name))
        {
            var member = Element(plan, same.First(), Occurs.Required, name => choice.Scope.Claim(_names.Member(plan.Name, name), name + "Element")) with { Constant = null };
            foreach (var leaf in same)
                leaf.Slot = member.Slot;
            choice.Alternatives.Add(new Alternative(member.Name, member.Documentation, member, []));
        }
    }

    private IEnumerable<string> ChoiceScope(string typeName) => RecordMembers.Concat(_names.Reserved).Append(typeName);

    private string ClaimNestedType(ClassPlan plan, string wish) =>
        plan.Scope!.Claim(name => !_names.IsTaken(name, plan.Name.Namespace!), _names.Member(plan.Name, wish), plan.Name.Name + wish);

    private static string ProposedName(Particle leaf) => Names.Stated(leaf.CSharpName ?? leaf.Element?.CSharpName, leaf.Element?.Name!.Local ?? "Any");

    private static string Listing(IEnumerable<Particle> leaves)
    {
        var names = leaves.Select(leaf => leaf.Element is null ? "any other element" : Docs.Code(leaf.Element.Name!.Local)).Distinct().ToList();
        return string.Join(", ", names.Take(8)) + (names.Count > 8 ? " and others" : "");
    }

    private ElementMember Element(ClassPlan plan, Particle leaf, Occurs occurs, Func<string, string> claim)
    {
        leaf.Slot = plan.Slots++;
        var element = leaf.Element;
        string documentation = Docs.Of(leaf.Documentation ?? element?.Documentation ?? element?.Type.Documentation, element is null
            ? "Content that the schema leaves open."
            : $"The {Docs.Code(element.Name!.Local)} {(occurs == Occurs.Many ? "elements" : "element")}.");
        bool isConstant = occurs == Occurs.Required && element is { IsFixed: true, IsNillable: false, Substitutes.Count: 0, Type: SimpleModel };
        return new ElementMember(claim(ProposedName(leaf)), documentation + Docs.Versions(_model, leaf.Versions), occurs, leaf.Slot, ChildOf(element))
        {
            Constant = isConstant ? _codecs.For((SimpleModel)element!.Type).Literal(element.Default!) : null,
        };
    }

    private Child ChildOf(ElementModel? element)
    {
        if (element is null)
            return new Child(new TypeName("XElement"), false, _ => "reader.Xml()", value => $"writer.Xml({value})", true);

        string name = Literals.String(element.Name!.ToString());
        string declared = _derivedFrom.Contains(element.Type) && element.Type is { Name: { } typeName, Builtin: null } ? $", {Literals.String(typeName.ToString())}" : "";
        var held = _interfaces.TryGetValue(element, out var shared) ? shared.Name : ClassOf(element.Type)?.Name;
        if (held is not null)
        {
            return new Child(held, false, current => $"reader.Object<{held.In(current)}>()",
                value => element.Substitutes.Count > 0 ? $"writer.Member({value}, {name}{(shared is null ? declared : "")})" : $"writer.Element({name}, {value}{declared})", true);
        }
        if (element.Type is not SimpleModel simple)
            return new Child(new TypeName("XElement"), false, _ => "reader.Xml()", value => $"writer.Xml({value}, {name})", true);

        var codec = _codecs.For(simple);
        return element.IsNillable
            ? new Child(codec.Type.Wrap("Nillable<", ">"), true, _ => $"reader.Nillable(static content => {codec.Read("content")})", value => $"writer.Element({name}, {value}, content => {codec.Format("content")})", false)
            : new Child(codec.Type, codec.IsStruct, _ => codec.Read("reader"), value => $"writer.Element({name}, {codec.Format(value)})", codec.IsString);
    }
}

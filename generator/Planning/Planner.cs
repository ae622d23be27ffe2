using Assay.Generator.Model;

namespace Assay.Generator.Planning;

/// <summary>Decides which classes there are, and what they are called.</summary>
internal sealed partial class Planner
{
    /// <summary>What a record has without declaring it.</summary>
    public static readonly string[] RecordMembers =
        ["Value", "Write", "Emit", "Equals", "GetHashCode", "GetType", "ToString", "Deconstruct", "PrintMembers", "EqualityContract", "Clone", "MemberwiseClone", "Finalize", "ReferenceEquals"];

    private static readonly string[] ObjectMembers =
    [
        "ElementName", "SourcePosition", "OtherAttributes", "IsNil", "DefaultElementName", "TypeName", "LoadedVersion", "ReadAttribute", "ReadChild", "ReadValue",
        "ReadText", "NoteOrder", "SlotsInOrder", "WriteAttributes", "WriteContent", "Load", "Save", "Equals", "GetHashCode", "GetType", "ToString", "MemberwiseClone", "Finalize", "ReferenceEquals",
    ];

    private readonly SchemaModel _model;
    private readonly Plan _plan;
    private readonly TypeNames _names;
    private readonly Codecs _codecs;
    private readonly Dictionary<Component, ClassPlan> _classes = [];
    private readonly Dictionary<ElementModel, InterfacePlan> _interfaces = [];
    private readonly HashSet<TypeModel> _derivedFrom = [];

    public Planner(SchemaModel model, GeneratorOptions options)
    {
        _model = model;
        _plan = new Plan(model, options);
        _names = new TypeNames(_plan);
        _codecs = new Codecs(_plan, _names);
    }

    public Plan Plan()
    {
        var types = _model.Components.OfType<ComplexModel>().Where(type => type.Builtin is null).ToList();
        var referenced = new HashSet<ElementModel>();
        foreach (var type in types)
        {
            var children = type.OwnContent?.Leaves().Select(leaf => leaf.Element).OfType<ElementModel>().ToList() ?? [];
            referenced.UnionWith(children.Where(child => child.Type != type));
            foreach (var member in children.Concat<Component>(type.Attributes).Where(member => !member.IsGlobal && !_names.Parents.ContainsKey(member)))
                _names.Parents[member] = type;
            if (type.Name is not null)
                _derivedFrom.UnionWith(type.Lineage().Skip(1));
        }

        // The best names go to what users see first: elements, then named types, then the types of local elements.
        var globals = _model.Components.OfType<ElementModel>().Where(element => element.IsGlobal).OrderBy(element => !IsOwn(element)).ToList();
        foreach (var element in globals)
            PlanElement(element, isRoot: IsOwn(element) && !referenced.Contains(element) && element is { Head: null, IsAbstract: false, Substitutes.Count: 0 });
        foreach (var type in types.Where(type => type.IsGlobal).OrderBy(type => !IsOwn(type)))
            AddClass(type, Docs.OfType(type));
        foreach (var type in _model.Components.OfType<SimpleModel>().Where(type => type.IsGlobal))
            _codecs.For(type);
        foreach (var type in types.Where(type => !_classes.ContainsKey(type)))
            AddClass(type, Docs.OfType(type));
        foreach (var head in globals.Where(element => element.Substitutes.Count > 0 && ClassOf(element.Type) is null))
            PlanInterface(head);

        // Nested types must not hide top-level ones, so those are all named first.
        foreach (var declaration in _model.Components.OfType<ElementModel>().Select(element => element.Type).Concat(types.Select(type => type.Value)).OfType<SimpleModel>())
            _codecs.For(declaration);
        foreach (var attribute in types.SelectMany(type => type.Attributes))
            _codecs.For(attribute.Type);
        foreach (var plan in _plan.Classes)
            PlanMembers(plan);

        _plan.UnusedOptions.AddRange(_names.UnusedOptions.Concat(_codecs.UnusedOptions));
        return _plan;
    }

    private bool IsOwn(Component component) => _model.EntryNamespaces.Contains(component.Name!.Namespace);

    private ClassPlan? ClassOf(Component? component) => component is not null && _classes.TryGetValue(component, out var plan) ? plan : null;

    private ClassPlan AddClass(Component source, string documentation)
    {
        var plan = _classes[source] = new ClassPlan(_names.Claim(source), source) { Documentation = documentation, IsAbstract = source is ComplexModel { IsAbstract: true } };
        _plan.Classes.Add(plan);
        return plan;
    }

    private void PlanElement(ElementModel element, bool isRoot)
    {
        bool ownsType = element.Type is ComplexModel && element.Type.Owner == element;
        bool namesItself = isRoot || element.Head is not null || (element.Substitutes.Count > 0 && element.Type is not ComplexModel { Builtin: null });
        bool isConcrete = !element.IsAbstract && element.Type is not ComplexModel { IsAbstract: true };
        if (!ownsType && !(namesItself && isConcrete))
            return;

        string documentation = Docs.Of(element.Documentation ?? element.Type.Documentation, $"The element {Docs.Code(element.Name!.Local)}.") + Docs.Versions(_model, element.Versions);
        var plan = AddClass(ownsType ? element.Type : element, documentation);
        (plan.Element, plan.IsRoot) = (isConcrete ? element : null, isRoot && isConcrete);
    }

    private void PlanInterface(ElementModel head)
    {
        var plan = _interfaces[head] = new InterfacePlan(_names.Claim(head, "I"), Docs.Of(head.Documentation, $"An element that can stand for {Docs.Code(head.Name!.Local)}."));
        _plan.Interfaces.Add(plan);

        // On the type's class where there is one, so that an element with an xsi:type has the interface too.
        foreach (var implementer in head.Substitutes.Append(head).Select(member => ClassOf(member.Type) ?? ClassOf(member)).OfType<ClassPlan>().Distinct())
            implementer.Interfaces.Add(plan);
    }

    private void PlanMembers(ClassPlan plan)
    {
        if (plan.Scope is not null)
            return;
        var own = plan.Source as ComplexModel;
        var type = own ?? ((ElementModel)plan.Source).Type;
        plan.Base = ClassOf(own is null ? type : own.Base);
        if (plan.Base is not null)
            PlanMembers(plan.Base);
        plan.Scope = new NameScope(plan.Base?.Scope!.Taken ?? ObjectMembers.Concat(_names.Reserved));
        plan.Slots = plan.Base?.Slots ?? 0;
        if (own is null && plan.Base is not null)
            return;

        if ((type as SimpleModel ?? ((ComplexModel)type).Value) is { } value && !plan.Lineage().Any(step => step.Value is not null))
            plan.Value = new ValueMember(ClaimMember(plan, "Value", "Text"), "The element's value.", _codecs.For(value));
        if (type is ComplexModel complex)
        {
            PlanContent(plan, complex);
            PlanAttributes(plan, complex);
        }
    }

    private string ClaimMember(ClassPlan plan, string proposed, string suffix) =>
        plan.Scope!.Claim(name => name != plan.Name.Name, _names.Member(plan.Name, proposed), proposed + suffix);

    private void PlanAttributes(ClassPlan plan, ComplexModel type)
    {
        var inherited = plan.Lineage().SelectMany(step => step.Attributes).Select(member => member.Source.Name).ToList();
        foreach (var attribute in type.Attributes.Where(attribute => !inherited.Contains(attribute.Name)))
        {
            var codec = _codecs.For(attribute.Type);
            if (codec.IsText && attribute.Variants.Select(variant => _codecs.For(variant.Type)).Any(other => other.IsText && other.Type != codec.Type))
                codec = Codecs.String;
            var apart = attribute.Variants.FindAll(variant => _codecs.For(variant.Type) is var other && other.Type != codec.Type && !(other.IsText && codec.IsText));
            plan.Attributes.Add(Attribute(plan, attribute, codec, [.. attribute.Variants.Except(apart)]));
            foreach (var variant in apart)
            {
                var member = Attribute(plan, variant, _codecs.For(variant.Type), []);
                variant.Key = $"{attribute.Name} as {member.Name}";
                plan.Attributes.Add(member);
            }
        }
    }

    private AttributeMember Attribute(ClassPlan plan, AttributeModel attribute, Codec codec, List<AttributeModel> variants)
    {
        int versions = variants.Aggregate(attribute.Versions, (set, variant) => set | variant.Versions);
        string versionNote = Docs.Versions(_model, versions | ~(plan.Element?.Versions ?? SchemaModel.Always));
        bool required = attribute.IsRequired && versionNote.Length == 0 && variants.All(variant => variant.IsRequired);
        string? literal = attribute.Default is null ? null : codec.Literal(attribute.Default);
        string documentation = Docs.Of(attribute.Documentation, $"The attribute {Docs.Code(attribute.Name!.Local)}.")
            + (attribute.Default is null ? "" : $" {(attribute.IsFixed ? "It is always" : "The default is")} {Docs.Code(attribute.Default)}.")
            + (versionNote.Length == 0 ? "" : Docs.Versions(_model, versions & (plan.Element?.Versions ?? SchemaModel.Always)));

        string? standard = attribute.IsFixed || required ? null : literal;
        foreach (var variant in variants.Where(variant => standard is not null && variant.Default is not null))
        {
            if (codec.Literal(variant.Default!) is not { } other || other == literal)
                continue;
            standard = $"(LoadedVersion is {string.Join(" or ", _model.Versions.Where((_, i) => ((variant.Versions >> i) & 1) != 0).Select(Literals.String))} ? {other} : {standard})";
            documentation += $" For an object loaded from some older versions, the default is {Docs.Code(variant.Default!)}.";
        }

        string name = ClaimMember(plan, Names.Stated(attribute.CSharpName, attribute.Name.Local), "Attribute");
        return new AttributeMember(name, documentation, required ? Occurs.Required : Occurs.Optional, attribute, codec) { Constant = attribute.IsFixed ? literal : null, Default = standard };
    }
}

using Assay.Generator.Model;
using Assay.Generator.Planning;

namespace Assay.Generator.Emitting;

/// <summary>Writes one class: its properties, and the overrides that read and write them.</summary>
internal sealed partial class ClassEmitter(Plan plan, ClassPlan type, CodeWriter code)
{
    private const int FewestPacked = 4, MostPacked = 32;

    // The optional values that share one word to say which are present. Fewer would not be worth the longer properties.
    private readonly List<Member> _packed = MembersOf(type).Where(IsOptionalValue).Take(MostPacked).ToList() is { Count: >= FewestPacked } values
        && !MembersOf(type).Any(member => Field(member.Name) == "_present") ? values : [];

    private string Home => type.Name.Namespace!;

    public static IEnumerable<Member> MembersOf(ClassPlan type) => type.Attributes.Concat(type.Children).Concat(type.Value is null ? [] : [type.Value]);

    /// <summary>What follows <c>new T</c> for an object whose members will be read.</summary>
    public static string Blank(IEnumerable<Member> members) =>
        members.Where(member => member.MustBeSet).Select(member => $"{member.Name} = default!").ToList() is { Count: > 0 } unset ? $" {{ {string.Join(", ", unset)} }}" : "()";

    public void Emit()
    {
        string bases = string.Join(", ", type.Interfaces.Select(shared => shared.Name.In(Home)).Prepend(type.Base?.Name.In(Home) ?? "XmlObject"));
        code.Summary(type.Documentation);
        code.Block($"{plan.Options.Visibility} {(type.IsAbstract ? "abstract " : "")}partial class {type.Name.Name} : {bases}", () =>
        {
            Properties();
            Identity();
            if (type.IsRoot)
                LoadAndSave();
            Readers();
            Writers();
            foreach (var choice in type.Children.OfType<ChoiceMember>())
                Choice(choice);
        });
    }

    private static string Field(string name) => "_" + Names.Camel(name);

    private static bool IsOptionalValue(Member member) =>
        member is { Occurs: Occurs.Optional, Constant: null } and (AttributeMember { Default: null, Codec.IsStruct: true } or ElementMember { Child.IsStruct: true });

    private void Properties()
    {
        if (_packed.Count > 0)
            code.Line("private global::Assay.Xml.Presence _present;");
        foreach (var member in _packed)
            code.Line($"private {(member is ElementMember element ? element.Child.Type : ((AttributeMember)member).Codec.Type).In(Home)} {Field(member.Name)};");
        foreach (var attribute in type.Attributes.Where(attribute => attribute.Default is not null))
            code.Line($"private {attribute.Codec.Type.In(Home)}? {Field(attribute.Name)};");
        if (type.ChildrenList is { } list)
        {
            code.Line($"private List<{type.Name.Name}>? {Field(list)};");
            code.Summary("The children, in document order.");
            code.Line($"public List<{type.Name.Name}> {list} {{ get => {Field(list)} ??= []; set => {Field(list)} = value; }}");
        }

        foreach (var attribute in type.Attributes)
        {
            string modifiers = attribute.Source.Overrides ? "public override" : "public";
            if (attribute.Default is null)
            {
                Property(attribute, attribute.Codec.Type.In(Home), modifiers);
                continue;
            }
            code.Summary(attribute.Documentation);
            code.Line($"{modifiers} {attribute.Codec.Type.In(Home)} {attribute.Name} {{ get => {Field(attribute.Name)} ?? {attribute.Default}; set => {Field(attribute.Name)} = value; }}");
        }
        foreach (var member in type.Children.Where(member => member is not ChoiceMember { Extends: not null }))
            Property(member, member is ElementMember element ? element.Child.Type.In(Home) : ((ChoiceMember)member).TypeName);
        if (type.Value is { } value)
            Property(value, value.Codec.Type.In(Home));
        if (type.Text is { } text)
        {
            code.Summary("The text inside the element.");
            code.Line($"public string? {text} {{ get; set; }}");
        }
    }

    private void Property(Member member, string typeName, string modifiers = "public")
    {
        code.Summary(member.Documentation);
        code.Line(member switch
        {
            { Constant: { } constant } => $"{modifiers} {typeName} {member.Name} => {constant};",
            { Occurs: Occurs.Required } => $"{modifiers} required {typeName} {member.Name} {{ get; set; }}",
            { Occurs: Occurs.Optional } when _packed.FindIndex(packed => ReferenceEquals(packed, member)) is >= 0 and var bit =>
                $"{modifiers} {typeName}? {member.Name} {{ get => _present.Get({bit}, {Field(member.Name)}); set => {Field(member.Name)} = _present.Set({bit}, value); }}",
            { Occurs: Occurs.Optional } => $"{modifiers} {typeName}? {member.Name} {{ get; set; }}",
            _ => $"{modifiers} List<{typeName}> {member.Name} {{ get => field ??= []; set; }}",
        });
    }

    private void Identity()
    {
        if (type.Element is { } element)
            Override($"QualifiedName DefaultElementName => {Literals.String(element.Name!.ToString())};");
        if (type.Source is ComplexModel { IsGlobal: true, IsAbstract: false, Name: { } name })
            Override($"QualifiedName? TypeName => {Literals.String(name.ToString())};");
        else if (type.Source is ComplexModel { IsGlobal: false } && type.Lineage().Any(step => step.Source is ComplexModel { IsGlobal: true, IsAbstract: false }))
            Override("QualifiedName? TypeName => null;");
    }

    private void Override(string member)
    {
        code.InheritedDoc();
        code.Line("protected override " + member);
    }

    private void Override(string signature, Action body)
    {
        code.InheritedDoc();
        code.Block("protected override " + signature, body);
    }

    private void LoadAndSave()
    {
        string name = type.Name.Name;
        foreach (var (parameter, source, target) in new[] { ("string path", "a file", "a file, which is replaced in one step"), ("global::System.IO.Stream stream", "a stream, which is left open", "a stream, which is left open") })
        {
            string argument = parameter[(parameter.IndexOf(' ') + 1)..];
            code.Summary($"Loads what can be understood of {source}. Bad content gives findings, never an exception.");
            code.Line($"public static global::Assay.LoadResult<{name}> Load({parameter}, global::Assay.Limits? limits = null) =>");
            code.Indented($"{plan.SchemaClass}.Instance.Load<{name}>({argument}, limits);");
            code.Summary($"Saves the document to {target}.");
            code.Line("/// <exception cref=\"global::Assay.InvalidDocumentException\">It breaks the schema. Nothing is written.</exception>");
            code.Line($"public void Save({parameter}, global::Assay.SaveOptions? options = null) =>");
            code.Indented($"{plan.SchemaClass}.Instance.Save(this, {argument}, options);");
        }
    }

    private void Choice(ChoiceMember choice)
    {
        code.Summary(choice.Extends is null ? $"An alternative of <see cref=\"{choice.Name}\"/>." : $"What this type adds to the alternatives of <c>{choice.Name}</c>.");
        code.Block($"public abstract record {choice.TypeName} : {choice.Extends?.TypeName ?? "XmlChoice"}", () =>
        {
            // Types are written in full here, because the alternatives hide those of their names.
            if (choice.TextAlternative is { } text)
                Single(text, "Text between the children.", "string", "writer.Text(Value)");
            foreach (var alternative in choice.Alternatives)
            {
                if (alternative.Single is { Child: var child })
                {
                    Single(alternative.Name, alternative.Documentation, child.Type.Full, child.Write("Value"));
                    continue;
                }
                code.Summary(alternative.Documentation);
                code.Block($"public sealed record {alternative.Name} : {choice.TypeName}", () =>
                {
                    foreach (var member in alternative.Members)
                        Property(member, member.Child.Type.Full);
                    Override("void Write(ObjectWriter writer)", () => alternative.Members.ForEach(WriteElement));
                });
            }
        });

        void Single(string name, string documentation, string valueType, string write)
        {
            code.Summary(documentation);
            code.Block($"public sealed record {name}({valueType} Value) : {choice.TypeName}", () => Override($"void Write(ObjectWriter writer) => {write};"));
        }
    }
}

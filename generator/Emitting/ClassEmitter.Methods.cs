using Assay.Generator.Planning;

namespace Assay.Generator.Emitting;

// The readers and the writers.
internal sealed partial class ClassEmitter
{
    private bool HasChildrenList => type.Lineage().Any(step => step.ChildrenList is not null);

    private void Readers()
    {
        if (type.Attributes.Count > 0)
        {
            Override("bool ReadAttribute(string name, ObjectReader reader)", () => code.Block("switch (name)", () =>
            {
                foreach (var attribute in type.Attributes)
                {
                    string assignment = attribute.Constant is null ? $"{attribute.Name} = {attribute.Codec.Read("reader")}; " : "";
                    code.Line($"case {Literals.String(attribute.Source.Key ?? attribute.Source.Name!.ToString())}: {assignment}return true;");
                }
                code.Line($"default: return {(type.Base is null ? "false" : "base.ReadAttribute(name, reader)")};");
            }));
        }

        var cases = type.Children.SelectMany(Cases).OrderBy(found => found.Slot).ToList();
        if (type.ChildrenList is { } list)
        {
            Override("void ReadChild(int slot, ObjectReader reader)", () =>
            {
                code.Line($"if (reader.Child is {type.Name.Name} child)");
                code.Indented($"{list}.Add(child);");
            });
        }
        else if (cases.Count > 0)
        {
            Override("void ReadChild(int slot, ObjectReader reader)", () =>
            {
                if (type.HasAnyOrder)
                    code.Line("NoteOrder(slot);");
                code.Block("switch (slot)", () =>
                {
                    foreach (var (slot, statement) in cases)
                        code.Line($"case {slot}: {statement}; break;");
                    if (type.Base is not null)
                        code.Line("default: base.ReadChild(slot, reader); break;");
                });
            });
        }

        if (type.Value is { } value)
            Override($"void ReadValue(ObjectReader reader) => {value.Name} = {value.Codec.Read("reader")};");
        if (type.Mixed is { TextAlternative: { } alternative } mixed)
            Override($"void ReadText(string text) => {mixed.Name}.Add(new {mixed.TypeName}.{alternative}(text));");
        else if (type.Text is { } text)
            Override($"void ReadText(string text) => {text} {(HasChildrenList ? $"= string.IsNullOrWhiteSpace(text) ? {text} : {text} + text" : "+= text")};");
    }

    private IEnumerable<(int Slot, string Statement)> Cases(Member member)
    {
        if (member is ElementMember element)
            return element.Constant is null ? [(element.Slot, Store(element, element.Name, element.Child.Read(Home)))] : [];

        var choice = (ChoiceMember)member;
        return choice.Alternatives.SelectMany(alternative =>
        {
            string name = $"{choice.TypeName}.{alternative.Name}";
            if (alternative.Single is { } single)
                return [(single.Slot, Store(choice, choice.Name, $"new {name}({single.Child.Read(Home)})"))];

            // The first child of a branch makes its record, and the others find it there.
            string branch = $"({choice.Name} = {choice.Name} as {name} ?? new {name}{Blank(alternative.Members)})";
            return alternative.Members.Select(part => (part.Slot, part.Constant is null ? Store(part, $"(({name}){branch}).{part.Name}", part.Child.Read(Home)) : branch[1..^1]));
        });
    }

    private static string Store(Member member, string target, string value) => member.Occurs == Occurs.Many ? $"{target}.Add({value})" : $"{target} = {value}";

    private void Writers()
    {
        if (type.Attributes.Count > 0)
        {
            Override("void WriteAttributes(ObjectWriter writer)", () =>
            {
                if (type.Base is not null)
                    code.Line("base.WriteAttributes(writer);");
                foreach (var attribute in type.Attributes)
                {
                    string name = Literals.String(attribute.Source.Name!.ToString());
                    Write(attribute, attribute.Default is null ? attribute.Name : Field(attribute.Name), attribute.Codec.IsStruct, attribute.Codec.IsString,
                        value => $"writer.Attribute({name}, {attribute.Codec.Format(value)})");
                }
            });
        }

        var members = type.Children.FindAll(member => member is not ChoiceMember { Extends: not null });
        if (members.Count == 0 && type is { Value: null, Text: null, ChildrenList: null })
            return;
        Override("void WriteContent(ObjectWriter writer)", () =>
        {
            if (type.Mixed is not null)
                code.Line("writer.BeginMixed();");
            if (type.Base is not null)
                code.Line("base.WriteContent(writer);");
            if (type.ChildrenList is { } list)
            {
                code.Line($"foreach (var child in {Field(list)} ?? [])");
                code.Indented("writer.Member(child);");
            }
            if (type.HasAnyOrder)
                WriteInLoadedOrder();
            foreach (var member in type.HasAnyOrder ? [] : members)
            {
                if (member is ElementMember element)
                    WriteElement(element);
                else
                    Write(member, member.Name, false, true, value => $"writer.Choice({value})");
            }
            if (type.Value is { } content)
                Write(content, content.Name, content.Codec.IsStruct, content.Codec.IsString, value => $"writer.Text({content.Codec.Format(value)})");
            if (type.Text is { } text)
                code.Line($"writer.{(HasChildrenList ? "CData" : "Text")}({text});");
        });
    }

    private void WriteInLoadedOrder() => code.Block($"foreach (int slot in SlotsInOrder({type.Slots}))", () => code.Block("switch (slot)", () =>
    {
        foreach (var member in type.Children.OfType<ElementMember>())
        {
            code.Block($"case {member.Slot}:", () =>
            {
                WriteElement(member);
                code.Line("break;");
            });
        }
    }));

    private void WriteElement(ElementMember member) => Write(member, member.Name, member.Child.IsStruct, member.Child.SkipsNull, member.Child.Write);

    // Even a required reference can be null, after loading a document that lacked it.
    private void Write(Member member, string source, bool isStruct, bool skipsNull, Func<string, string> call)
    {
        if (member.Occurs == Occurs.Many)
        {
            code.Line($"foreach (var item in {source})");
            code.Indented(call("item") + ";");
        }
        else if (skipsNull || member.Constant is not null || (isStruct && member.Occurs == Occurs.Required))
        {
            code.Line(call(source) + ";");
        }
        else
        {
            string local = Names.Camel(member.Name);
            local = Names.IsKeyword(local) || local == member.Name || local is "writer" or "slot" or "item" or "part" or "content" or "and" or "or" or "not" or "when" or "var" ? local + "_" : local;
            code.Line($"if ({source} is {{ }} {local})");
            code.Indented(call(local) + ";");
        }
    }
}

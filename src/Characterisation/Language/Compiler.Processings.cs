using Assay.Characterisation.Filters;
using Assay.Xcl.Xcel;

namespace Assay.Characterisation.Language;

// Processings are linked once every element is declared, since they may refer forwards.
internal sealed partial class Compiler
{
    /// <summary>The identifiers that <c>interpretHexValues</c> looks for without being told.</summary>
    public const string CharacterMap = "cMap", CharacterCode = "cMapKey", CharacterText = "cMapValue";

    private void Link(ProcessingNode node, Processing processing)
    {
        if (processing.XcelRef is { } identifier)
        {
            node.Target = _elements.GetValueOrDefault(identifier);
            if (node.Target is null)
                ReportUnknown(identifier, isName: false, processing, "xcelRef", new NearMiss());
        }
        else if (processing.XcelNameRef is { } name)
        {
            node.TargetName = Refer(name, processing, "xcelNameRef", isName: true);
            node.Target = _nodes.OfType<ElementNode>().FirstOrDefault(element => element.Initial.Name == node.TargetName);
        }
        else if (node.Kind != ProcessingKind.Configure)
        {
            _problems.Add(new Problem(DescriptionRules.BadMethod, processing, null, $"a `{processing.Kind}` needs a target", "give it an `xcelRef` or an `xcelNameRef`"));
        }

        if (node.Kind == ProcessingKind.PushBinary && processing.XcelRef is not null)
            _problems.Add(new Problem(DescriptionRules.BadMethod, processing, "xcelRef", "a `pushBinary` joins matches by name", "use `xcelNameRef`"));
        node.Calls = [.. processing.Methods.Where(method => method.Name is not null).Select(method => CallOf(method, node, processing)).OfType<Call>()];
    }

    private Call? CallOf(Method method, ProcessingNode node, Processing processing)
    {
        if (MethodInfo.All.FirstOrDefault(known => known.Name == method.Name) is not { } info)
        {
            string? near = new NearMiss().Find(method.Name, MethodInfo.All.Select(known => known.Name));
            return Refuse($"there is no method {Wording.Quote(method.Name)}", near is null ? null : Wording.DidYouMean(near));
        }

        bool configures = node.Kind == ProcessingKind.Configure;
        int count = method.Parameters.Count;
        int least = (info.Verb is Verb.IsEqual or Verb.IsNotEqual && configures) || (info.Verb == Verb.SetAddressingScheme && method.Parameters is [{ Value: "separator" }]) ? 2 : info.Least;
        if (count < least || (count > info.Parameters.Length && info.Verb != Verb.AddFilter))
            return Refuse($"`{info.Name}` cannot take {Wording.Count(count, "parameter")}", $"it takes {info.Usage}");
        if (info.NeedsTarget && configures && processing.IsSound("type"))
            return Refuse($"`{info.Name}` changes an element, which a `configureParser` does not have", "use a `pushXCEL` or a `pullXCEL`");
        if (node.Kind == ProcessingKind.PushBinary && info.Verb != Verb.AddFilter)
            return Refuse($"a `pushBinary` can only add filters, not `{info.Name}`", null);
        if (info.Verb == Verb.Commit && node.Parent!.Order != Order.Sequence)
            return Refuse("`commit` only has a meaning in a sequence", null);
        if (info.Verb == Verb.AddFilter && method.Parameters is [{ Value: { } kind, ValueType: "value" }, var second, ..]
            && FilterCatalogue.Refuse(kind, second.ValueType == "value" ? second.Value : null) is var (message, help))
        {
            return Refuse(message, help);
        }

        var call = new Call(info, [.. method.Parameters.Select((parameter, index) => ArgumentOf(parameter, info, info.Parameters.ElementAtOrDefault(index)))]);
        NoteEffects(call, node);
        return call;

        Call? Refuse(string message, string? help)
        {
            _problems.Add(new Problem(DescriptionRules.BadMethod, method, "name", message, help));
            return null;
        }
    }

    private void NoteEffects(Call call, ProcessingNode node)
    {
        node.Target?.ChangedBy.Add(call.Method.Verb);
        string? literal = call.Arguments is [{ Value: Literal first }, ..] ? first.Value.Text : null;
        switch (call.Method.Verb)
        {
            case Verb.SetName:
                Declared(_names, literal);
                node.Target?.Initial.Identifier?.IsReferenced = true;
                break;
            case Verb.SetIdentifier:
                Declared(_identifiers, literal);
                break;
            case Verb.SetValue or Verb.GetItemNumber or Verb.InterpretAsNumber or Verb.IsEqual or Verb.IsNotEqual:
                node.Target?.Initial.Identifier?.IsReferenced = true;
                break;
            case Verb.SetInternalSource when literal is null:
                // The identifier comes from the file, so it could be any.
                foreach (var key in _identifiers.Values)
                    key.IsReferenced = true;
                break;
            case Verb.InterpretHexValues:
                node.Target?.Initial.Identifier?.IsReferenced = true;
                KeyOf(_identifiers, CharacterMap).IsReferenced = true;
                break;
        }
    }

    private Argument ArgumentOf(Parameter parameter, MethodInfo info, Takes takes)
    {
        if (new[] { parameter.Value, parameter.ValueRef, parameter.NameRef, parameter.ListRef }.Count(given => given is not null) != 1)
            _problems.Add(new Problem(DescriptionRules.BadMethod, parameter, null, "a `param` needs exactly one of `value`, `valueRef`, `nameRef` and `listRef`"));

        var value = parameter switch
        {
            { ValueRef: { } identifier } => new Reference(Refer(identifier, parameter, "valueRef")),
            { ListRef: { } identifier } => new Reference(Refer(identifier, parameter, "listRef"), takesNext: true),
            { NameRef: { } name } => new Reference(Refer(name, parameter, "nameRef", isName: true)),
            { Value: { } text, ValueType: "valueRef" or "nameRef" } => new Reference(Refer(text, parameter, "value", isName: parameter.ValueType == "nameRef")),
            { Value: { } text } when parameter.ValueType == "mathEx" || takes is Takes.Condition or Takes.Message => Parse(text, parameter, "value", isTemplate: takes == Takes.Message)!,
            _ => LiteralOf(parameter, info, takes),
        };
        return new Argument(parameter.Name ?? parameter.NameRef ?? parameter.ValueRef, value, IsOptional: parameter.Name is not null);
    }

    private Literal LiteralOf(Parameter parameter, MethodInfo info, Takes takes)
    {
        if (parameter.Value is not { } text)
            return new Literal(Value.False);
        if (takes == Takes.Identifier)
        {
            Refer(text, parameter, "value");
        }
        else if (!MethodInfo.Fits(takes, text))
        {
            _problems.Add(new Problem(DescriptionRules.BadMethod, parameter, "value", $"`{info.Name}` cannot take {Wording.Quote(text)}",
                takes == Takes.RuleName ? $"expected {Wording.AnyOf(BinaryRules.All.Select(rule => rule.Name))}" : $"it takes {info.Usage}"));
        }
        return new Literal(Value.Of(text));
    }
}

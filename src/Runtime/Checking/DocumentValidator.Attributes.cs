using Assay.Datatypes;
using Assay.Schemas;
using Assay.Xml;

namespace Assay.Checking;

// Attributes.
internal sealed partial class DocumentValidator
{
    private void CheckAttributes(Frame frame)
    {
        int required = 0, ids = 0;
        List<QualifiedName>? meant = null;
        foreach (ref readonly var attribute in _tokenizer.Attributes)
        {
            ref var memo = ref attribute.Spelling.AsAttribute;
            if (!ReferenceEquals(memo.Context, frame.Type) || !ReferenceEquals(memo.Name, attribute.Name))
                memo = new NameMemo(frame.Type, attribute.Name, frame.Type?.Attributes.GetValueOrDefault(attribute.Name));

            var declaration = (AttributeDeclaration?)memo.Meaning;
            if (declaration is not null)
            {
                required += declaration.IsRequired ? 1 : 0;
                CheckAttribute(frame, attribute, declaration, load: true);
            }
            else if (!IsXmlOwn(attribute.Name))
            {
                declaration = CheckUndeclared(frame, attribute, ref meant);
            }
            else if (attribute.Name is not { Namespace: Namespaces.Xsi, LocalName: "type" or "nil" })
            {
                frame.Object?.KeepAttribute(attribute.Name, _tokenizer.ValueOf(attribute));
            }

            if (declaration?.Type is { IdRole: IdRole.Id, Item: null, Members: null } && ++ids == 2)
                _sink.Report(SchemaRules.DuplicateKey, attribute.NamePlace, $"{frame.Quoted} has two attributes of type ID");
        }
        if (required < frame.Type?.RequiredAttributes)
            ReportMissingAttributes(frame, meant);
    }

    private static bool IsXmlOwn(QualifiedName name) =>
        name is { Namespace: Namespaces.Xmlns } or { Namespace: Namespaces.Xsi, LocalName: "type" or "nil" or "schemaLocation" or "noNamespaceSchemaLocation" };

    private void CheckAttribute(Frame frame, in AttributeToken attribute, AttributeDeclaration declaration, bool load)
    {
        var type = declaration.Type;
        _value.SetAttribute(attribute, type.IgnoresLineBreaks);
        bool sound = !(attribute.HasReferences && _tokenizer.IsDamaged) && CheckValue(type, declaration.Default, frame, attribute.Spelling, attribute.NamePlace);
        _identity?.AddAttribute(attribute.Name, sound ? type : null, _value.Span, _context);
        if (frame.Object is not { } self)
            return;

        if (!sound)
            self.MarkFaulty(attribute.Spelling.Text, attribute.Start);

        // What no property can hold is kept as text, so that saving loses nothing.
        if (!sound || !load || !self.AcceptAttribute(_reader, declaration.Key) || ReportLoadFault(self, attribute.Spelling.Text, frame, attribute.NamePlace, attribute.Spelling))
            self.KeepAttribute(attribute.Name, _tokenizer.ValueOf(attribute));
    }

    private AttributeDeclaration? CheckUndeclared(Frame frame, in AttributeToken attribute, ref List<QualifiedName>? meant)
    {
        var name = attribute.Name;
        if (frame.Type?.OtherAttributes is { } wildcard && wildcard.Admits(name))
        {
            if (wildcard.Processing != Processing.Skip && _schema.FindAttribute(name) is { } global)
            {
                CheckAttribute(frame, attribute, global, load: false);
                return global;
            }
            if (wildcard.Processing == Processing.Strict)
                _sink.Report(SchemaRules.UnknownAttribute, attribute.NamePlace, $"unknown attribute {Wording.Quote(attribute.Spelling.Text)} on {frame.Quoted}", $"the schema needs a declaration for it, in {Wildcard.Describe(name.Namespace)}");
            if (_identity is not null)
            {
                _value.SetAttribute(attribute, ignoresLineBreaks: false);
                _identity.AddAttribute(name, Builtins.AnySimpleType, _value.Span, _context);
            }
        }
        else if (InOtherVersion(frame, attribute) is { } elsewhere)
        {
            CheckAttribute(frame, attribute, elsewhere, load: true);
            return null;
        }
        else if (ReportUnknownAttribute(frame, attribute) is { } near)
        {
            (meant ??= []).Add(near);
            frame.Object?.MarkFaulty(near.LocalName, attribute.Start);
        }
        frame.Object?.KeepAttribute(name, _tokenizer.ValueOf(attribute));
        return null;
    }

    private AttributeDeclaration? InOtherVersion(Frame frame, in AttributeToken attribute)
    {
        var name = attribute.Name;
        int versions = (frame.Type?.VersionsWhere(other => other.Attributes.ContainsKey(name)) ?? 0) & (frame.Declaration?.Versions ?? -1);
        if (versions == 0)
            return null;
        var (list, own) = (_schema.Model.Versions, frame.Type!.View!.Version);
        _sink.Report(SchemaRules.WrongVersion, attribute.NamePlace, $"{frame.Quoted} has no attribute {Wording.Quote(attribute.Spelling.Text)} in version {list[own]}", $"it is allowed in {list.Describe(versions)}");
        return frame.Type.In(list.Closest(versions, own)).Attributes[name];
    }

    /// <summary>Returns the attribute that was probably meant.</summary>
    private QualifiedName? ReportUnknownAttribute(Frame frame, in AttributeToken attribute)
    {
        var name = attribute.Name;
        var allowed = frame.Type?.Attributes.Keys.ToList() ?? [];
        var absent = allowed.FindAll(IsAbsent);
        var moved = absent.Find(other => other.LocalName == name.LocalName);
        string? near = moved is null ? _context.NearMiss.Find(name.LocalName, absent.Select(other => other.LocalName)) : null;
        string help = moved is not null ? $"it is in {Wildcard.Describe(name.Namespace)}, but belongs in {Wildcard.Describe(moved.Namespace)}"
            : near is not null ? Wording.DidYouMean(near)
            : name.Namespace.EndsWith("/XMLSchema-instance", StringComparison.Ordinal) && name.Namespace != Namespaces.Xsi ? $"its namespace must be exactly `{Namespaces.Xsi}`"
            : allowed.Count == 0 ? "it takes no attributes"
            : $"it takes {Wording.List([.. allowed.Select(other => Wording.Quote(other.LocalName)).Order(StringComparer.OrdinalIgnoreCase)], "and", most: 24)}";
        _sink.Report(SchemaRules.UnknownAttribute, attribute.NamePlace, $"unknown attribute {Wording.Quote(attribute.Spelling.Text)} on {frame.Quoted}", help);
        return moved ?? absent.Find(other => other.LocalName == near);
    }

    private void ReportMissingAttributes(Frame frame, List<QualifiedName>? meant)
    {
        foreach (var declaration in frame.Type!.Attributes.Values)
        {
            if (!declaration.IsRequired || !IsAbsent(declaration.Name) || meant?.Contains(declaration.Name) == true)
                continue;
            string help = declaration.Default is { } standard ? $"add it, with the value {Wording.Quote(standard.Text)}"
                : declaration.Type.Facets.Enumeration is { } listed ? $"add it, with the value {Wording.AnyOf(listed.Spellings)}"
                : declaration.Type.Expected is { } expected ? $"add it; its value is {expected}" : $"add `{declaration.Name.LocalName}=\"...\"`";
            _sink.Report(SchemaRules.MissingAttribute, frame.NamePlace, $"{frame.Quoted} lacks the required attribute {Wording.Quote(declaration.Name.LocalName)}", help);
            frame.Object?.MarkFaulty(declaration.Name.LocalName, frame.Start);
        }
    }

    private bool IsAbsent(QualifiedName name) => !_tokenizer.HasAttribute(name);
}

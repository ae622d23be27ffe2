using Assay.Automata;
using Assay.Datatypes;
using Assay.Schemas;
using Assay.Xml;

namespace Assay.Checking;

/// <summary>What the validator knows of one open element. There is one frame for each depth.</summary>
internal sealed class Frame(Frame? parent)
{
    public readonly Frame? Parent = parent;
    public Frame? Inner;
    public XmlName Spelling = null!;

    /// <summary>Its name, or the one it was plainly meant to have.</summary>
    public QualifiedName Name = null!;
    public int Start;
    public ElementDeclaration? Declaration;

    /// <summary>Null for a simple type.</summary>
    public ComplexType? Type;

    /// <summary>The type of its text, if it has simple content.</summary>
    public SimpleType? ValueType;

    /// <summary>Null if it can have no children.</summary>
    public ContentModel? Content;
    public Term State = Term.Empty;
    public ContentRepair? Repair;

    // The child before, and the state before that: a repair may find that it is the one out of place.
    public Term? PreviousState;
    public QualifiedName? PreviousName;
    public Place PreviousPlace;

    public XmlObject? Object;

    /// <summary>The member of its parent's object that takes it; -1 for none.</summary>
    public int Slot;

    /// <summary>Whether the schema says nothing of it, so that its object, if any, is a stand-in.</summary>
    public bool IsForeign;
    public bool IsWildcardMatch;
    public bool IsNil;
    public bool HasChildren;

    /// <summary>Whether it has element content, between which white space means nothing.</summary>
    public bool TakesOnlyChildren;

    /// <summary>Whether a fault has been reported that makes its value meaningless.</summary>
    public bool IsSpoilt;

    public Place NamePlace => new(Start + 1, Spelling.Bytes.Length);

    public string Quoted => Wording.Quote(Spelling.Text);

    public void Open(XmlTokenizer tokenizer)
    {
        (Spelling, Name, Start, Slot) = (tokenizer.Spelling, tokenizer.Name, tokenizer.Start, -1);
        (Declaration, Repair, PreviousState, Object) = (null, null, null, null);
        IsForeign = IsWildcardMatch = IsNil = HasChildren = IsSpoilt = false;
    }

    public void SetType(SchemaType type)
    {
        (Type, ValueType, Content, TakesOnlyChildren) = (null, null, null, false);
        if (type is not ComplexType complex)
        {
            ValueType = (SimpleType)type;
            return;
        }
        (Type, ValueType) = (complex, complex.Value);
        if (ValueType is null)
        {
            (Content, State) = (complex.Content, complex.Content.Start);
            TakesOnlyChildren = !complex.IsMixed && !IsNil && State != Term.Empty;
        }
    }
}

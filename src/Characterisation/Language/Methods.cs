namespace Assay.Characterisation.Language;

internal enum Verb
{
    SetByteOrder,
    SetName,
    SetStartPosition,
    SetLength,
    SetInterpretation,
    SetOptional,
    SetMultiple,
    SetIdentifier,
    SetExternalSource,
    SetInternalSource,
    SetValue,
    GetItemNumber,
    AddFilter,
    AddRelation,
    InterpretAsNumber,
    InterpretHexValues,
    IsEqual,
    IsNotEqual,
    ValueIsNotInIndex,
    SetMismatchHandler,
    SetAddressingScheme,
    GoToFirstAddress,
    GoToLastAddress,
    GoToNextAddress,
    GoToPreviousAddress,
    Unzip,
    Extract,
    Check,
    Commit,
}

/// <summary>What a literal parameter must be.</summary>
internal enum Takes
{
    Anything,
    Number,
    ByteOrder,
    Type,
    Truth,
    Identifier,
    Scheme,
    Separator,
    Handler,
    Base,
    Condition,
    RuleName,
    Message,
}

/// <summary>A method's signature.</summary>
/// <param name="Name">As descriptions spell it.</param>
/// <param name="Verb">What it does.</param>
/// <param name="NeedsTarget">Whether it changes an element.</param>
/// <param name="Usage">Its parameters, in words.</param>
/// <param name="Least">How many parameters it must have.</param>
/// <param name="Parameters">All that it can have; a filter can have more.</param>
internal sealed record MethodInfo(string Name, Verb Verb, bool NeedsTarget, string Usage, int Least, params Takes[] Parameters)
{
    public static IReadOnlyList<MethodInfo> All { get; } =
    [
        new("setByteOrder", Verb.SetByteOrder, true, "`bigEndian` or `littleEndian`", 1, Takes.ByteOrder),
        new("setName", Verb.SetName, true, "a name", 1, Takes.Anything),
        new("setStartPosition", Verb.SetStartPosition, true, "an offset", 1, Takes.Number),
        new("setStart", Verb.SetStartPosition, true, "an offset", 1, Takes.Number),
        new("setLength", Verb.SetLength, true, "a length, or a count and a type", 1, Takes.Number, Takes.Type),
        new("setInterpretation", Verb.SetInterpretation, true, "a type", 1, Takes.Type),
        new("setOptional", Verb.SetOptional, true, "`true` or `false`", 1, Takes.Truth),
        new("setMultiple", Verb.SetMultiple, true, "`true` or `false`", 1, Takes.Truth),
        new("setIdentifier", Verb.SetIdentifier, true, "an identifier", 1, Takes.Anything),
        new("setExternalSource", Verb.SetExternalSource, true, "a path", 1, Takes.Anything),
        new("setInternalSource", Verb.SetInternalSource, true, "an identifier", 1, Takes.Identifier),
        new("setValue", Verb.SetValue, true, "a value, or a reference and a second parameter to join all its matches", 1, Takes.Anything, Takes.Anything),
        new("getItemNumber", Verb.GetItemNumber, true, "an identifier and an index", 2, Takes.Identifier, Takes.Number),
        new("addFilter", Verb.AddFilter, true, "a filter's class, its name, and its own parameters", 2, Takes.Anything, Takes.Anything),
        new("addRelation", Verb.AddRelation, true, "an identifier and a value", 2, Takes.Identifier, Takes.Anything),
        new("interpretAsNumber", Verb.InterpretAsNumber, true, "a base from 2 to 16", 1, Takes.Base),
        new("interpretHexValues", Verb.InterpretHexValues, true, "a reference to the font", 1, Takes.Anything),
        new("isEqual", Verb.IsEqual, false, "two values, or one to compare with its target", 1, Takes.Anything, Takes.Anything),
        new("isNotEqual", Verb.IsNotEqual, false, "two values, or one to compare with its target", 1, Takes.Anything, Takes.Anything),
        new("valueIsNotInIndex", Verb.ValueIsNotInIndex, false, "an identifier and a value", 2, Takes.Identifier, Takes.Anything),
        new("setSymbolDoesNotMatchHandle", Verb.SetMismatchHandler, false, "`skipWhiteSpace`", 1, Takes.Handler),
        new("setAddressingScheme", Verb.SetAddressingScheme, false, "`byte`, or `separator` and its bytes in decimal", 1, Takes.Scheme, Takes.Separator),
        new("goToFirstAddress", Verb.GoToFirstAddress, false, "no parameters", 0),
        new("goToLastAddress", Verb.GoToLastAddress, false, "no parameters", 0),
        new("goToNextAddress", Verb.GoToNextAddress, false, "no parameters", 0),
        new("goToPreviousAddress", Verb.GoToPreviousAddress, false, "no parameters", 0),
        new("unzip", Verb.Unzip, false, "a folder's name, which is not used", 0, Takes.Anything),
        new("extract", Verb.Extract, false, "a file and a description", 2, Takes.Anything, Takes.Anything, Takes.Anything, Takes.Anything),
        new("check", Verb.Check, false, "a condition, the name of a BIN rule, and a message", 3, Takes.Condition, Takes.RuleName, Takes.Message),
        new("commit", Verb.Commit, false, "what to call the item in a finding", 1, Takes.Message),
    ];

    public static bool Fits(Takes takes, string literal) => takes switch
    {
        Takes.Number => Value.Of(literal).ToOffset() is not null,
        Takes.ByteOrder => literal is "bigEndian" or "littleEndian",
        Takes.Type => DataType.Find(literal) is not null,
        Takes.Truth => literal is "true" or "false",
        Takes.Scheme => literal is "byte" or "separator",
        Takes.Separator => ParseSeparator(literal) is not null,
        Takes.Handler => literal.Equals("skipWhiteSpace", StringComparison.OrdinalIgnoreCase),
        Takes.Base => Value.Of(literal).ToOffset() is >= 2 and <= 16,
        Takes.RuleName => BinaryRules.Find(literal) is not null,
        _ => true,
    };

    public static byte[]? ParseSeparator(string text)
    {
        string[] items = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return items.Length > 0 && Array.TrueForAll(items, item => byte.TryParse(item, out _)) ? Array.ConvertAll(items, byte.Parse) : null;
    }
}

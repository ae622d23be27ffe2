using Assay.Generator.Model;

namespace Assay.Generator.Planning;

/// <summary>The C# types of the field syntaxes.</summary>
internal static class FieldCodecs
{
    public static Codec For(FieldSyntax syntax, string? clrType) => syntax.Kind switch
    {
        "numbers" => Numbers(syntax, clrType),
        "booleans" => Made("bool[]", value => $"ValueText.List({value}, ValueText.Boolean)", text => Literals.Array(Items(text).Select(Literals.Boolean))),
        "strings" => Made("string[]", value => $"ValueText.Strings({value})", Literals.Strings),
        "images" when syntax.IsMany => Made("PixelImage[]", value => $"ValueText.List({value}, ValueText.Image)", _ => null),
        "images" => Made("PixelImage", value => $"ValueText.Image({value})", text => Items(text) is ["0", "0", "0"] ? "new(0, 0, 0, [])" : null),
        _ => new Codec(new TypeName("Base64Text"), false, reader => $"{reader}.Base64Text()", value => $"{value}.ToString()", _ => null),
    };

    private static Codec Made(string type, Func<string, string> format, Func<string, string?> literal) =>
        new(new TypeName(type), false, reader => $"{reader}.Field<{type}>()", format, literal);

    private static Codec Numbers(FieldSyntax syntax, string? clrType)
    {
        string type = syntax.Width == 1 ? syntax.Item : TypeNames.ImportedName(clrType) ?? "global::" + clrType;
        string method = syntax.IsMany ? "Tuples" : "Tuple";
        return new Codec(new TypeName(syntax.IsMany ? type + "[]" : type), !syntax.IsMany, reader => $"{reader}.{method}<{type}>()", value => $"ValueText.{method}<{type}, {syntax.Item}>({value})", Literal);

        string? Literal(string text)
        {
            var numbers = Items(text).Select(item => syntax.Item == "int" ? Literals.Integer(item, int.MinValue, int.MaxValue) : Literals.Real(item, syntax.Item)).ToList();
            if (numbers.Count % syntax.Width != 0)
                return null;
            var tuples = Enumerable.Range(0, numbers.Count / syntax.Width)
                .Select(i => syntax.Width == 1 ? numbers[i] : Literals.Joined(numbers.GetRange(i * syntax.Width, syntax.Width), $"new {type}(", ")")).ToList();
            return syntax.IsMany ? Literals.Array(tuples) : tuples is [var only] ? only : null;
        }
    }

    private static string[] Items(string text) => Literals.Items(text.Replace(',', ' '));
}

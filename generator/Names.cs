using System.Text;

namespace Assay.Generator;

/// <summary>Makes C# identifiers of XML names and values.</summary>
internal static class Names
{
    private const int MaxLength = 100;

    private static readonly HashSet<string> Keywords =
    [
        .. ("abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else enum event explicit extern " +
            "false finally fixed float for foreach goto if implicit in int interface internal is lock long namespace new null object operator out override params " +
            "private protected public readonly ref return sbyte sealed short sizeof stackalloc static string struct switch this throw true try typeof uint ulong " +
            "unchecked unsafe ushort using virtual void volatile while").Split(' '),
    ];

    public static bool IsKeyword(string name) => Keywords.Contains(name);

    /// <summary><c>parent_id</c> and <c>PARENT_ID</c> become <c>ParentId</c>; <c>3.0</c> becomes <c>V3_0</c>.</summary>
    public static string Pascal(string text, string ifEmpty = "Value")
    {
        var name = new StringBuilder();
        foreach (string word in new string([.. text.Select(c => char.IsLetterOrDigit(c) ? c : ' ')]).Split([' '], StringSplitOptions.RemoveEmptyEntries))
        {
            if (char.IsDigit(word[0]) && (name.Length == 0 || char.IsDigit(name[^1])))
                name.Append(name.Length == 0 ? 'V' : '_');
            name.Append(char.ToUpperInvariant(word[0])).Append(word.All(char.IsUpper) ? word[1..].ToLowerInvariant() : word[1..]);
        }
        return name.Length == 0 ? ifEmpty : name.ToString(0, Math.Min(name.Length, MaxLength));
    }

    /// <summary>A name that the schema states is kept as it is, if it can be.</summary>
    public static string Stated(string? stated, string xmlName) =>
        stated is not null && char.IsUpper(stated.FirstOrDefault()) && stated.All(c => char.IsLetterOrDigit(c) || c == '_') ? stated : Pascal(stated ?? xmlName);

    public static string Camel(string name) => char.ToLowerInvariant(name[0]) + name[1..];
}

/// <summary>The names taken in one C# scope. Letter case does not tell them apart, since files and fields are named after them.</summary>
internal sealed class NameScope(IEnumerable<string> taken)
{
    private readonly HashSet<string> _taken = new(taken, StringComparer.OrdinalIgnoreCase);

    public IEnumerable<string> Taken => _taken;

    /// <summary>Takes the first wish that is free or, if none is, the first with a number.</summary>
    public string Claim(params string[] wishes) => Claim(_ => true, wishes);

    public string Claim(Func<string, bool> isAllowed, params string[] wishes) =>
        wishes.Concat(Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{wishes[0]}{(char.IsDigit(wishes[0][^1]) ? "_" : "")}{number}")).First(name => isAllowed(name) && _taken.Add(name));
}

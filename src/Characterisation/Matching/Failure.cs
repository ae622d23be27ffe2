namespace Assay.Characterisation.Matching;

internal enum Cause
{
    Condition,
    Unknown,
    Rejected,
    TooShort,
    StartsOutside,
    NoSource,
    Method,
    NoAlternative,
}

/// <summary>Why an element did not match. Most failures are just branches not taken, so the words are only made on demand.</summary>
/// <param name="Node">Null if nothing has failed.</param>
/// <param name="Cause">What kind of failure.</param>
/// <param name="At">Where the element was tried.</param>
/// <param name="Amount">The length or the offset that was needed.</param>
/// <param name="Found">The value that was refused.</param>
internal readonly record struct Failure(Node? Node, Cause Cause, Cursor At, long Amount = 0, Value? Found = null)
{
    /// <summary>Whether it ran into the end of the source, and not just that of an item.</summary>
    public bool IsOverrun => Cause == Cause.StartsOutside || (Cause == Cause.TooShort && At.Limit == At.Source.Length);

    public string Reason => Cause switch
    {
        Cause.Condition => $"the condition of {Node!.Title} does not hold",
        Cause.Unknown => $"{Node!.Title} needs a value that has not been read",
        Cause.Rejected => $"{Node!.Title} is {Constraint.Show(Found!.Text)}, but should be {((SymbolNode)Node).Constraint!.Expected}",
        Cause.TooShort => $"{Node!.Title} needs {Wording.Count(Amount, "byte")}, but {(IsOverrun ? Container : "its enclosing part")} has {(At.Remaining == 0 ? "none" : $"only {At.Remaining}")} left",
        Cause.StartsOutside => $"{Node!.Title} should start at byte {Amount}, but {Container} has only {Wording.Count(At.Source.Length, "byte")}",
        Cause.NoSource => $"the source of {Node!.Title} cannot be read",
        Cause.Method => $"{Node!.Title} {(Found is null ? "is false" : $"cannot take {Constraint.Show(Found.Text)}")}",
        _ => $"no part of {Node!.Title} matches",
    };

    private string Container => At.Source.Name ?? "the file";

    /// <summary>The failure that got further is the likelier cause. A condition only picks a branch, and explains least.</summary>
    public bool Outranks(in Failure other) => other.Node is null || other.At.Source != At.Source || At.Position > other.At.Position
        || (At.Position == other.At.Position && Cause != Cause.Condition && (other.Cause == Cause.Condition || IsOverrun || !other.IsOverrun) && (Cause != Cause.NoAlternative || other.Cause == Cause.Condition));

    public Fault ToFault(string? subject, string pointer) => new(
        IsOverrun ? BinaryRules.Truncated : BinaryRules.Malformed,
        (subject is null ? Reason : $"{subject} is {(IsOverrun ? "cut short" : "malformed")}: {Reason}") + (At.Source.Name is { } name ? $" (at byte {At.Position} of {name})" : ""),
        At.InputOffset, pointer);
}

namespace Assay.Volumes;

/// <summary>An MRC or CCP4 map is damaged, or holds something other than a volume of real numbers.</summary>
public sealed class MrcException : IOException
{
    internal MrcException(string message)
        : base(message)
    {
    }
}

using Assay.Tables;

namespace Assay.Extraction;

/// <summary>What the general sweep makes of samples. A sample has a state; for a given mesh, a state is a digit of the table.</summary>
internal abstract class Classifier
{
    public abstract void Classify(ReadOnlySpan<double> samples, Span<int> states);

    /// <summary>The mesh that a sample in this state has a part in; -1 for none.</summary>
    public abstract int MeshOf(int state);

    public abstract int DigitOf(int state, int mesh);

    /// <summary>The value of the table's low or high level; null if vertices lie at midpoints.</summary>
    public abstract double? LevelAt(int index);
}

/// <summary>One level, or the interval between two. The state is the digit, and NaN is below every level.</summary>
internal sealed class LevelClassifier(TableKind kind, double low, double high, int mesh) : Classifier
{
    public override void Classify(ReadOnlySpan<double> samples, Span<int> states)
    {
        double second = kind switch { TableKind.Interval => high, TableKind.Nep => Math.BitIncrement(low), _ => double.NaN };
        for (int i = 0; i < states.Length; i++)
            states[i] = (samples[i] >= low ? 1 : 0) + (samples[i] >= second ? 1 : 0);
    }

    public override int MeshOf(int state) => mesh;

    public override int DigitOf(int state, int mesh) => state;

    public override double? LevelAt(int index) => index == 0 ? low : high;
}

/// <summary>Many labels. The state is the label's mesh, for which it is positive or, with an interval table, between the levels.</summary>
internal sealed class LabelClassifier(TableKind kind, Dictionary<double, int> meshes) : Classifier
{
    public override void Classify(ReadOnlySpan<double> samples, Span<int> states)
    {
        for (int i = 0; i < states.Length; i++)
            states[i] = i > 0 && samples[i] == samples[i - 1] ? states[i - 1] : meshes.GetValueOrDefault(samples[i], -1);
    }

    public override int MeshOf(int state) => state;

    public override int DigitOf(int state, int mesh) => state != mesh ? 0 : kind == TableKind.Nep ? 2 : 1;

    public override double? LevelAt(int index) => null;
}

namespace Assay.Tools.X3DSchema;

/// <summary>Expands <c>slots(A, B, ...)</c>, which XSD 1.0 has no construct for, into a deterministic model.</summary>
internal static class Slots
{
    /// <summary>
    /// Returns a model for one or more of the slots, in any order and each at most once, where
    /// <paramref name="standIn"/> may take the place of any of them.
    /// </summary>
    public static Particle Expand(IReadOnlyList<Particle> slots, Particle standIn) => Expand(slots, standIn, slots.Count);

    // A stand-in does not say which slot it fills, so it uses up room but leaves every slot open.
    private static Particle.Choice Expand(IReadOnlyList<Particle> open, Particle standIn, int room)
    {
        var branches = open.Select((slot, taken) => Branch(slot, [.. open.Where((_, index) => index != taken)]));
        return new Particle.Choice([.. branches, Branch(standIn, open)]);

        Particle Branch(Particle first, IReadOnlyList<Particle> rest) =>
            room == 1 ? first : new Particle.Sequence([first, new Particle.Repeat(Expand(rest, standIn, room - 1), 0, 1)]);
    }
}

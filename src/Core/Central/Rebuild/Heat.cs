namespace CstGrid.Core.Central.Rebuild;

/// <summary>The temperature of the annealing.</summary>
/// <param name="Chance">The probability that a move is allowed to lose one; its square for two.</param>
internal readonly record struct Heat(double Chance)
{
    public const int MaxLoss = 2;

    /// <summary>
    /// Over many small steps that add up to 1, the heat falls by e^6, in arithmetic that every platform rounds alike.
    /// </summary>
    public Heat Cooled(double step) => new(Chance / (1 + (6 * step)));

    public int DrawAllowedLoss(Rng rng)
    {
        var draw = rng.NextDouble();
        if (draw >= Chance)
        {
            return 0;
        }

        return draw >= Chance * Chance ? 1 : MaxLoss;
    }
}

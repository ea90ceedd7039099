namespace CstGrid.Core.Splits;

/// <param name="Chance">The probability that a move is allowed to lose one; its square for two.</param>
internal readonly record struct Heat(double Chance)
{
    public const int MaxLoss = 2;

    /// <summary>Close to a geometric fall to a fiftieth, in arithmetic that every platform rounds alike.</summary>
    /// <param name="progress">From 0 to 1.</param>
    public static Heat Cooling(double peak, double progress)
    {
        var root = 1 - (Tune.Fall * progress);
        return new Heat(peak * root * root * root * root);
    }

    public int AllowedLoss(Rng rng)
    {
        var draw = rng.NextDouble();
        return draw >= Chance ? 0 : draw >= Chance * Chance ? 1 : MaxLoss;
    }
}

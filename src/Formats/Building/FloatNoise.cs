namespace CstGrid.Formats.Building;

/// <summary>
/// Tells the costs that differ only by the rounding of doubles, as 0.3 and 0.1 + 0.2 do. A street's length often
/// differs so from its other direction's, having been added up from the other end.
/// </summary>
internal static class FloatNoise
{
    // Some hundreds of roundings, or one in the last of 15 printed digits.
    private const decimal Relative = 1e-13m;

    // Whole numbers and cents are meant as they are written, however large.
    private const decimal LeastMeant = 0.01m;

    // Costs that differ by noise sort next to each other, except for others with the same lower cost.
    private const int NeighboursCompared = 16;

    public static bool AreEqual(decimal first, decimal second)
    {
        if (first == second)
        {
            return true;
        }

        var difference = Math.Abs(first - second);
        return difference < LeastMeant && difference <= Math.Max(Math.Abs(first), Math.Abs(second)) * Relative;
    }

    /// <summary>Each end is judged by its own size, or a vast upper cost would hide a change in the lower.</summary>
    public static bool AreEqual((decimal Lower, decimal Upper) first, (decimal Lower, decimal Upper) second) =>
        AreEqual(first.Lower, second.Lower) && AreEqual(first.Upper, second.Upper);

    /// <summary>Each interval that equals a smaller one but for noise, with the one that stands for them all.</summary>
    public static Dictionary<(decimal, decimal), (decimal, decimal)> Unify(IEnumerable<(decimal, decimal)> intervals)
    {
        Dictionary<(decimal, decimal), (decimal, decimal)> standIns = [];
        List<(decimal, decimal)> distinct = [];
        foreach (var interval in intervals.Distinct().Order())
        {
            var searched = Math.Min(distinct.Count, NeighboursCompared);
            var equal = distinct.FindIndex(distinct.Count - searched, other => AreEqual(other, interval));
            if (equal < 0)
            {
                distinct.Add(interval);
            }
            else
            {
                standIns.Add(interval, distinct[equal]);
            }
        }

        return standIns;
    }
}

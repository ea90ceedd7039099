namespace CstGrid.Analysis.Statistics;

internal static class Holm
{
    /// <summary>Holm's step-down correction, in the order given.</summary>
    /// <param name="familySize">
    /// How many tests these were picked from. The others are taken to have p = 1, which errs on the safe side.
    /// </param>
    public static double[] Adjust(IReadOnlyList<double> pValues, long familySize)
    {
        var adjusted = new double[pValues.Count];
        var testsLeft = familySize;
        var previous = 0.0;
        foreach (var test in Enumerable.Range(0, pValues.Count).OrderBy(test => pValues[test]))
        {
            adjusted[test] = Math.Clamp(testsLeft * pValues[test], previous, 1);
            previous = adjusted[test];
            testsLeft--;
        }

        return adjusted;
    }
}

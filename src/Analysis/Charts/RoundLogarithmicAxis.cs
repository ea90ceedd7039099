using OxyPlot.Axes;

namespace CstGrid.Analysis.Charts;

/// <summary>
/// Ends on 1, 2 or 5 times a power of ten.
/// Labels all of those when the range is short, and otherwise only powers of ten.
/// </summary>
internal sealed class RoundLogarithmicAxis : LogarithmicAxis
{
    private const int MostLabels = 8;

    private readonly double[] _decades;

    public RoundLogarithmicAxis(double least, double most)
    {
        var lowest = (int)Math.Floor(Math.Log10(least)) - 1;
        var highest = (int)Math.Ceiling(Math.Log10(most)) + 1;
        _decades = [.. Enumerable.Range(lowest, highest - lowest + 1).Select(exponent => Math.Pow(10, exponent))];
        Minimum = Multiples(1, 2, 5).Last(value => value <= least);
        Maximum = Multiples(1, 2, 5).First(value => value >= most && value > Minimum);
    }

    public override void GetTickValues(
        out IList<double> majorLabelValues,
        out IList<double> majorTickValues,
        out IList<double> minorTickValues
    )
    {
        majorLabelValues = LabelledValues();
        majorTickValues = majorLabelValues;
        minorTickValues = InRange(Multiples(1, 2, 3, 4, 5, 6, 7, 8, 9));
    }

    private double[] LabelledValues()
    {
        var round = InRange(Multiples(1, 2, 5));
        if (round.Length <= MostLabels)
        {
            return round;
        }

        var decades = InRange(_decades);
        var stride = Scales.Stride(decades.Length, MostLabels);
        return [.. decades.Where((_, index) => index % stride == 0)];
    }

    private IEnumerable<double> Multiples(params int[] factors) =>
        _decades.SelectMany(decade => factors.Select(factor => factor * decade));

    private double[] InRange(IEnumerable<double> values) =>
        [.. values.Where(value => value >= Minimum && value <= Maximum)];
}

namespace CstGrid.Analysis.Statistics;

/// <summary>The mean of those values that are finite.</summary>
internal struct RunningMean
{
    private double _sum;

    public int Count { get; private set; }

    /// <summary>NaN when there is none.</summary>
    public readonly double Value => Count == 0 ? double.NaN : _sum / Count;

    public void Add(double value)
    {
        if (double.IsFinite(value))
        {
            _sum += value;
            Count++;
        }
    }
}

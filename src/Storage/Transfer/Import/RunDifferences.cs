namespace CstGrid.Storage.Transfer.Import;

/// <summary>Runs that are finished on both sides, with different outcomes.</summary>
public sealed class RunDifferences
{
    private const int MostExamples = 10;

    private readonly List<string> _examples = [];

    public long Count { get; private set; }

    /// <summary>The first few, each with both outcomes.</summary>
    public IReadOnlyList<string> Examples => _examples;

    internal void Add(Func<string> describe)
    {
        Count++;
        if (_examples.Count < MostExamples)
        {
            _examples.Add(describe());
        }
    }
}

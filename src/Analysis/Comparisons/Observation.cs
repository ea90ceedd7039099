namespace CstGrid.Analysis.Comparisons;

/// <summary>One independent piece of evidence: a graph, whatever its names, with one seed or with all.</summary>
/// <param name="Seed">Its place among the sweep's seeds; 0 for all of them.</param>
internal readonly record struct Observation(int Graph, int Seed) : IComparable<Observation>
{
    public Observation In(SampleUnit unit) => unit == SampleUnit.Run ? this : this with { Seed = 0 };

    public int CompareTo(Observation other) => (Seed, Graph).CompareTo((other.Seed, other.Graph));
}

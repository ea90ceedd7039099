namespace CstGrid.Analysis.Comparisons;

/// <summary>One independent piece of evidence: a graph, whatever its names, with one seed or with all.</summary>
internal readonly record struct Observation(int Graph, long? Seed)
{
    public static Observation Of(int graph, long seed, SampleUnit unit) =>
        new(graph, unit == SampleUnit.Run ? seed : null);
}

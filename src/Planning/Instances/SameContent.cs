using CstGrid.Core.Problems;

namespace CstGrid.Planning.Instances;

/// <summary>Equates instances with the same edges and costs, in any order. Vertices count by their numbers.</summary>
internal sealed class SameContent : IEqualityComparer<Instance>
{
    public bool Equals(Instance? x, Instance? y) =>
        x is not null && y is not null && Sizes(x) == Sizes(y) && Edges(x).Order().SequenceEqual(Edges(y).Order());

    public int GetHashCode(Instance obj) =>
        Edges(obj).Aggregate(Sizes(obj).GetHashCode(), (sum, edge) => unchecked(sum + edge.GetHashCode()));

    private static (int Vertices, int Edges, int Decimals) Sizes(Instance instance) =>
        (instance.Graph.VertexCount, instance.Graph.EdgeCount, instance.Decimals);

    private static IEnumerable<(int, int, long, long)> Edges(Instance instance)
    {
        var graph = instance.Graph;
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            var first = Math.Min(graph.From[edge], graph.To[edge]);
            var second = Math.Max(graph.From[edge], graph.To[edge]);
            yield return (first, second, instance.Costs?.Lower[edge] ?? 0, instance.Costs?.Upper[edge] ?? 0);
        }
    }
}

using CstGrid.Core.Graphs;

namespace CstGrid.Analysis.Statistics;

/// <summary>The degrees of a graph's vertices in brief. All three are 0 for a graph without vertices.</summary>
public sealed record DegreeStatistics(int IsolatedVertices, int Least, int Greatest)
{
    public static DegreeStatistics Of(Graph graph)
    {
        if (graph.VertexCount == 0)
        {
            return new DegreeStatistics(0, 0, 0);
        }

        // Adjacency arrays would triple the memory that a large file needs here.
        var degrees = new int[graph.VertexCount];
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            degrees[graph.From[edge]]++;
            degrees[graph.To[edge]]++;
        }

        return new DegreeStatistics(degrees.AsSpan().Count(0), degrees.Min(), degrees.Max());
    }
}

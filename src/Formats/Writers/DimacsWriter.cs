using CstGrid.Formats.Text;

namespace CstGrid.Formats.Writers;

/// <summary>The format numbers its vertices from 1, so other ids are given in comments.</summary>
internal static class DimacsWriter
{
    public static void Write(GraphOutput output)
    {
        var graph = output.Instance.Graph;
        output.Line($"p edge {graph.VertexCount} {output.EdgeCount}");
        var names = output.Instance.VertexNames ?? [];
        for (var vertex = 0; vertex < names.Count; vertex++)
        {
            output.Line($"c vertex {vertex + 1} is {Phrase.Printable(names[vertex])}");
        }

        foreach (var edge in output.Edges)
        {
            output.Line($"e {graph.From[edge] + 1} {graph.To[edge] + 1}{output.CostFields(edge, ' ')}");
        }
    }
}

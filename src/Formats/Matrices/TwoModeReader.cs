using CstGrid.Formats.Building;
using CstGrid.Formats.Rows;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Matrices;

/// <summary>A matrix whose rows and columns are different things, and so the two sides of a bipartite graph.</summary>
internal static class TwoModeReader
{
    public static void Read(GraphInput input, TableSample sample)
    {
        var layout = MatrixLayout.Assume(input, sample);
        if (layout.Shape != MatrixShape.Full && layout.Header is null)
        {
            throw input.Text.ErrorAt(layout.Body[1].Line, "the rows of a two-mode matrix must be equally long");
        }

        // Rows and columns that are both numbered may come to share a name beyond the sample.
        var bothAreNumbered = StartsWithNumber(layout.RowLabels) && StartsWithNumber(layout.ColumnLabels);
        var needsPrefixes = layout.SharedLabels > 0 || (bothAreNumbered && !sample.IsComplete);
        var ids = new VertexIds(input.Text);
        var graph = input.NamedGraph(ids);
        var columns = new int[layout.Columns];
        for (var column = 0; column < columns.Length; column++)
        {
            var label = layout.Header is null ? null : layout.ColumnLabels[column];
            columns[column] = Declare("c", label, column, layout.Header?.Line ?? LineReader.NoLine);
        }

        var rows = new MatrixRows(input, layout);
        while (rows.Next())
        {
            var from = Declare("r", layout.HasRowLabels ? rows.Label : null, rows.Count - 1, input.Text.Number);
            rows.AddEdges(graph, from, column => columns[column], Direction.Undirected);
        }

        rows.Finish();
        if (needsPrefixes)
        {
            input.Notices.Add("put r before the rows' labels and c before the columns', to keep them apart");
        }

        int Declare(string prefix, string? label, int place, int line)
        {
            var name = label is null || needsPrefixes ? prefix + (label ?? $"{place + 1}") : label;
            var countBefore = ids.Count;
            var code = ids.CodeOf(name);
            if (ids.Count == countBefore)
            {
                throw input.Text.ErrorAt(line, $"two rows or columns have the label {Phrase.Quote(name)}");
            }

            return code;
        }
    }

    private static bool StartsWithNumber(string[] labels) => labels.Length > 0 && Words.TryWhole(labels[0], out _);
}

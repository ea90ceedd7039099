using System.Buffers;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Writers;

internal static class EdgeListWriter
{
    /// <summary>Starts a comment that names a vertex without edges.</summary>
    public const string IsolatedMark = "# isolated: ";

    private static readonly SearchValues<char> Separators = SearchValues.Create(",;|");

    /// <summary>NetworkX knows no quotes in an edge list, so ids with spaces are set apart by tabs instead.</summary>
    public static void Write(GraphOutput output)
    {
        var names = output.Instance.VertexNames ?? [];
        var separator = names.Any(name => name.Any(char.IsWhiteSpace) || name.AsSpan().ContainsAny(Separators))
            ? '\t'
            : ' ';

        // NetworkX reads an id with '#' only with comments turned off, and would then trip over these.
        if (!names.Any(name => name.Contains('#', StringComparison.Ordinal)))
        {
            output.Line($"# Nodes: {output.Instance.Graph.VertexCount} Edges: {output.EdgeCount}");
            if (separator == '\t')
            {
                output.Line("# Tabs separate the columns; in NetworkX, pass delimiter='\\t'.");
            }

            foreach (var vertex in output.IsolatedVertices())
            {
                output.Line(IsolatedMark + Field(vertex, separator).ReplaceLineEndings(" "));
            }

            output.Line("# " + Header(separator, withCosts: !output.IsTree && output.Instance.Costs is not null));
        }

        foreach (var edge in output.Edges)
        {
            // A tree's costs take the one form that read_edgelist accepts without being told the columns.
            var costs =
                output.IsTree && output.Interval(edge) is var (lower, upper)
                    ? $"{separator}{{'lower': {lower}, 'upper': {upper}}}"
                    : output.CostFields(edge, separator);
            output.Line($"{Field(output.From(edge), separator)}{separator}{Field(output.To(edge), separator)}{costs}");
        }
    }

    public static void WriteCsv(GraphOutput output) => WriteTable(output, ',');

    public static void WriteTsv(GraphOutput output) => WriteTable(output, '\t');

    private static void WriteTable(GraphOutput output, char separator)
    {
        var hasCosts = output.Instance.Costs is not null;
        output.Line(Header(separator, hasCosts));
        foreach (var edge in output.Edges)
        {
            output.Line(
                $"{Cell(output.From(edge), separator)}{separator}{Cell(output.To(edge), separator)}{output.CostFields(edge, separator)}"
            );
        }

        // A table can hold a vertex without edges only as a self-loop, which has no place in a tree.
        foreach (var vertex in output.IsTree ? [] : output.IsolatedVertices())
        {
            output.Line(
                $"{Cell(vertex, separator)}{separator}{Cell(vertex, separator)}{(hasCosts ? $"{separator}0{separator}0" : "")}"
            );
        }
    }

    private static string Header(char separator, bool withCosts) =>
        (withCosts ? "source target lower upper" : "source target").Replace(' ', separator);

    // A spreadsheet would run an id such as =1+1 as a formula; the apostrophe keeps it text.
    private static string Cell(string id, char separator) =>
        Field(
            id is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && !Words.TryReal(id, out _) ? "'" + id : id,
            separator
        );

    private static string Field(string id, char separator) =>
        id.AsSpan().ContainsAny(separator, '\n', '\r')
        || id is ['"' or '{', ..]
        || Sample.IsComment(id)
        || id.AsSpan().Trim().Length < id.Length
        || (separator == ',' && id.AsSpan().ContainsAny("\";\t"))
            ? $"\"{id.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : id;
}

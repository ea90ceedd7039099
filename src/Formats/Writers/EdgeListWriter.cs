using CstGrid.Formats.Text;

namespace CstGrid.Formats.Writers;

/// <summary>Edge lists as NetworkX reads them, and CSV and TSV as spreadsheets do.</summary>
internal static class EdgeListWriter
{
    public static void Write(GraphOutput output)
    {
        // NetworkX knows no quotes in an edge list, so ids with spaces are set apart by tabs instead.
        var names = output.Instance.VertexNames ?? [];
        var separator = names.Any(HoldsSeparator) ? '\t' : ' ';

        // NetworkX reads an id with '#' only with comments turned off, and would then trip over these.
        if (!names.Any(name => name.Contains('#', StringComparison.Ordinal)))
        {
            WriteComments(output, separator);
        }

        foreach (var edge in output.Edges)
        {
            var from = Field(output.From(edge), separator);
            var to = Field(output.To(edge), separator);
            output.Line($"{from}{separator}{to}{Costs(output, edge, separator)}");
        }
    }

    public static void WriteCsv(GraphOutput output) => WriteTable(output, ',');

    public static void WriteTsv(GraphOutput output) => WriteTable(output, '\t');

    private static bool HoldsSeparator(string name) =>
        name.Any(char.IsWhiteSpace) || name.AsSpan().ContainsAny(',', ';', '|');

    private static void WriteComments(GraphOutput output, char separator)
    {
        output.Line($"# Nodes: {output.Instance.Graph.VertexCount} Edges: {output.EdgeCount}");
        if (separator == '\t')
        {
            output.Line("# Tabs separate the columns; in NetworkX, pass delimiter='\\t'.");
        }

        foreach (var vertex in output.IsolatedVertices())
        {
            output.Line(IsolatedVertexComment.Prefix + Field(vertex, separator).ReplaceLineEndings(" "));
        }

        output.Line("# " + Header(separator, withCosts: output.HasCosts && !output.IsTree));
    }

    private static string Costs(GraphOutput output, int edge, char separator)
    {
        // A tree's costs take the one form that read_edgelist accepts without being told the columns.
        if (output.IsTree && output.HasCosts)
        {
            var (lower, upper) = output.Interval(edge);
            return $"{separator}{{'lower': {lower}, 'upper': {upper}}}";
        }

        return output.CostFields(edge, separator);
    }

    private static void WriteTable(GraphOutput output, char separator)
    {
        output.Line(Header(separator, output.HasCosts));
        foreach (var edge in output.Edges)
        {
            var from = Cell(output.From(edge), separator);
            var to = Cell(output.To(edge), separator);
            output.Line($"{from}{separator}{to}{output.CostFields(edge, separator)}");
        }

        // A table can hold a vertex without edges only as a self-loop, which has no place in a tree.
        if (output.IsTree)
        {
            return;
        }

        var zeroCosts = output.HasCosts ? $"{separator}0{separator}0" : "";
        foreach (var vertex in output.IsolatedVertices())
        {
            var cell = Cell(vertex, separator);
            output.Line($"{cell}{separator}{cell}{zeroCosts}");
        }
    }

    private static string Header(char separator, bool withCosts)
    {
        var names = withCosts ? "source target lower upper" : "source target";
        return names.Replace(' ', separator);
    }

    // A spreadsheet would run an id such as =1+1 as a formula; the apostrophe keeps it text.
    private static string Cell(string id, char separator)
    {
        var isFormula = id is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && !Words.TryReal(id, out _);
        return Field(isFormula ? "'" + id : id, separator);
    }

    private static string Field(string id, char separator)
    {
        if (!NeedsQuotes(id, separator))
        {
            return id;
        }

        var escaped = id.Replace("\"", "\"\"", StringComparison.Ordinal);
        return $"\"{escaped}\"";
    }

    private static bool NeedsQuotes(ReadOnlySpan<char> id, char separator)
    {
        var breaksRow = id.ContainsAny(separator, '\n', '\r');
        var startsLikeSyntax = id is ['"' or '{', ..] || Sample.IsComment(id);
        var isPadded = id.Trim().Length < id.Length;
        var confusesCsv = separator == ',' && id.ContainsAny('"', ';', '\t');
        return breaksRow || startsLikeSyntax || isPadded || confusesCsv;
    }
}

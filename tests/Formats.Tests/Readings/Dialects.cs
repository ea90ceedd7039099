using System.Globalization;

namespace CstGrid.Formats.Tests.Readings;

/// <summary>Writers of the plain formats, each after a program or a habit.</summary>
internal static class Dialects
{
    public static Dictionary<string, Dialect> All { get; } =
        new()
        {
            ["edges"] = new("edgelist", graph => Edges(graph, ' ')),
            ["edges, tabs"] = new("edgelist", graph => Edges(graph, '\t')) { AllowsSpaces = true },
            ["edges, CSV"] = new("edgelist", graph => Edges(graph, ',')) { AllowsSpaces = true },
            ["edges, header"] = new("edgelist", graph => [EdgeHeader(graph, "from,to"), .. Edges(graph, ',')]),
            ["edges, other header"] = new("edgelist", graph => [EdgeHeader(graph, "von,nach"), .. Edges(graph, ',')])
            {
                LeastExactShare = 0.6,
            },
            ["edges, pandas"] = new("edgelist", IndexedEdges) { AllowsSpaces = true },
            ["edges, NetworkX"] = new("edgelist", AttributedEdges),
            ["matrix"] = new("matrix", graph => Matrix(graph, ' ')) { HasNames = false },
            ["matrix, NumPy"] = new("matrix", NumPyMatrix) { HasNames = false },
            ["matrix, diagonal"] = new("matrix", graph => Matrix(graph, ',', diagonal: "1")) { HasNames = false },
            ["matrix, upper half"] = new("matrix", graph => Matrix(graph, ' ', upperOnly: true)) { HasNames = false },
            ["matrix, lower triangle"] = new("matrix", LowerTriangle) { HasNames = false },
            ["matrix, upper triangle"] = new("matrix", UpperTriangle) { HasNames = false },
            ["matrix, pandas"] = new("matrix", graph => Labelled(graph, ',', "", Matrix(graph, ',')))
            {
                AllowsSpaces = true,
            },
            ["matrix, named corner"] = new("matrix", graph =>
                Labelled(graph, ';', "Ort", Matrix(graph, ';', diagonal: "-"))
            )
            {
                CannotShow = IsOneOrTwoNumbers,
            },
            ["matrix, empty cells"] = new("matrix", graph => Labelled(graph, '\t', "", Matrix(graph, '\t', "", ""))),
            ["matrix, labelled triangle"] = new("matrix", graph => Labelled(graph, ' ', "", LowerTriangle(graph)))
            {
                CannotShow = IsOneOrTwoNumbers,
            },
            ["matrix, R"] = new("matrix", RMatrix) { AllowsSpaces = true, CannotShow = IsOneOrTwoNumbers },
            ["matrix, only columns named"] = new("matrix", graph => [Row(',', graph.Names), .. Matrix(graph, ',')])
            {
                CannotShow = IsOneOrTwoNumbers,
            },
            ["two-mode"] = new("two-mode", graph => TwoMode(graph, ' '))
            {
                HasNames = false,
                CannotShow = graph => IsNarrow(graph) || IsSymmetric(graph),
            },
            ["two-mode, pandas"] = new("two-mode", LabelledTwoMode) { AllowsSpaces = true },
            ["lists"] = Lists(graph => Rows(graph, " ", " ", bothEnds: true)),
            ["lists, CSV"] = Lists(graph => Rows(graph, ",", ",", bothEnds: false)),
            ["lists, colons"] = Lists(graph => Rows(graph, ": ", " ", bothEnds: true)),
            ["lists, colons and commas"] = Lists(graph => Rows(graph, ": ", ", ", bothEnds: false)),
            ["lists, NetworkX"] = Lists(graph => ["#demo.py", "# GMT Mon", "# ", .. Rows(graph, " ", " ", false)]),
            ["SIF"] = new("sif", graph => Sif(graph, ' ', "pp")) { HasWeights = false },
            ["SIF, tabs"] = new("sif", graph => Sif(graph, '\t', "binds to"))
            {
                HasWeights = false,
                AllowsSpaces = true,
                Extension = ".sif",
                CannotShow = graph => graph.Edges.Count == 0,
            },
            ["METIS"] = new("metis", Metis) { HasNames = false, HasWeights = false },
        };

    /// <summary>A two-mode matrix has the first vertices for rows, and only their edges to the others.</summary>
    public static int RowsOfTwoMode(RandomGraph graph) =>
        graph.Names.Length < 10 ? (graph.Names.Length + 1) / 2 : (graph.Names.Length / 2) + 1;

    private static bool IsOneOrTwoNumbers(RandomGraph graph) =>
        graph.Names.Length <= 2 && graph.Names.Any(name => char.IsAsciiDigit(name[0]));

    private static bool IsNarrow(RandomGraph graph) =>
        graph.Names.Length - RowsOfTwoMode(graph) <= (graph.IsWeighted ? 4 : 2);

    private static bool IsSymmetric(RandomGraph graph)
    {
        var rows = RowsOfTwoMode(graph);
        var places = Enumerable.Range(0, rows).ToArray();
        return graph.Names.Length == 2 * rows
            && places.All(row =>
                places.All(column => graph.Weight(row, rows + column) == graph.Weight(column, rows + row))
            );
    }

    private static Dialect Lists(Func<RandomGraph, IEnumerable<string>> write) =>
        new("adjacency-list", write) { HasWeights = false };

    private static string Field(char separator, string text) =>
        separator == ',' && text.Contains(',', StringComparison.Ordinal) ? $"\"{text}\"" : text;

    private static string Row(char separator, IEnumerable<string> fields) =>
        string.Join(separator, fields.Select(field => Field(separator, field)));

    private static string EdgeHeader(RandomGraph graph, string ends) => graph.IsWeighted ? ends + ",weight" : ends;

    private static IEnumerable<string> Edges(RandomGraph graph, char separator) =>
        graph.Edges.Select(edge =>
        {
            string[] fields = [graph.Names[edge.From], graph.Names[edge.To], graph.Weight(edge.From, edge.To)];
            return Row(separator, graph.IsWeighted ? fields : fields[..2]);
        });

    private static IEnumerable<string> IndexedEdges(RandomGraph graph) =>
        [EdgeHeader(graph, ",source,target"), .. Edges(graph, ',').Select((row, index) => $"{index},{row}")];

    private static IEnumerable<string> AttributedEdges(RandomGraph graph) =>
        graph.Edges.Select(edge =>
            $"{graph.Names[edge.From]} {graph.Names[edge.To]} {{'weight': {graph.Weight(edge.From, edge.To)}}}"
        );

    private static IEnumerable<string> Matrix(
        RandomGraph graph,
        char separator,
        string diagonal = "0",
        string none = "0",
        bool upperOnly = false
    )
    {
        return graph.Vertices.Select(row => Row(separator, graph.Vertices.Select(column => Entry(row, column))));

        string Entry(int row, int column)
        {
            var weight = upperOnly && column < row ? null : graph.Weight(row, column);
            return row == column ? diagonal : weight ?? none;
        }
    }

    private static IEnumerable<string> NumPyMatrix(RandomGraph graph)
    {
        return Matrix(graph, ' ').Select(row => Row(' ', row.Split(' ').Select(Scientific)));

        static string Scientific(string entry) =>
            double.Parse(entry, CultureInfo.InvariantCulture).ToString("0.000000e+00", CultureInfo.InvariantCulture);
    }

    private static IEnumerable<string> LowerTriangle(RandomGraph graph) =>
        Matrix(graph, ' ').Select((row, index) => Row(' ', row.Split(' ')[..(index + 1)]));

    private static IEnumerable<string> UpperTriangle(RandomGraph graph) =>
        Matrix(graph, ' ').Select((row, index) => Row(' ', row.Split(' ')[index..]));

    private static IEnumerable<string> Labelled(
        RandomGraph graph,
        char separator,
        string corner,
        IEnumerable<string> rows
    ) =>
        [
            Row(separator, [corner, .. graph.Names]),
            .. rows.Select((row, index) => $"{Field(separator, graph.Names[index])}{separator}{row}"),
        ];

    private static IEnumerable<string> RMatrix(RandomGraph graph) =>
        [
            string.Join(' ', graph.Names.Select(name => $"\"{name}\"")),
            .. Matrix(graph, ' ', none: "NA").Select((row, index) => $"\"{graph.Names[index]}\" {row}"),
        ];

    private static IEnumerable<string> TwoMode(RandomGraph graph, char separator)
    {
        var rows = RowsOfTwoMode(graph);
        return Matrix(graph, ' ').Take(rows).Select(row => Row(separator, row.Split(' ')[rows..]));
    }

    private static IEnumerable<string> LabelledTwoMode(RandomGraph graph) =>
        [
            Row(',', ["", .. graph.Names[RowsOfTwoMode(graph)..]]),
            .. TwoMode(graph, ',').Select((row, index) => $"{Field(',', graph.Names[index])},{row}"),
        ];

    private static IEnumerable<string> Rows(RandomGraph graph, string afterHead, string separator, bool bothEnds) =>
        graph.Vertices.Select(vertex =>
        {
            var neighbours = graph.Neighbours(vertex).Where(other => bothEnds || other > vertex);
            var listed = string.Join(separator, neighbours.Select(other => graph.Names[other]));
            return (graph.Names[vertex] + afterHead + listed).TrimEnd(' ', ',');
        });

    private static IEnumerable<string> Sif(RandomGraph graph, char separator, string kind) =>
        [
            .. graph.Edges.Select(edge => Row(separator, [graph.Names[edge.From], kind, graph.Names[edge.To]])),
            .. graph.Vertices.Where(vertex => !graph.Neighbours(vertex).Any()).Select(vertex => graph.Names[vertex]),
        ];

    private static IEnumerable<string> Metis(RandomGraph graph) =>
        [
            $"{graph.Names.Length} {graph.Edges.Count}",
            .. graph.Vertices.Select(vertex => string.Join(' ', graph.Neighbours(vertex).Select(other => other + 1))),
        ];
}

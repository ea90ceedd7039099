using CstGrid.Formats.Building;
using CstGrid.Formats.Rows;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Matrices;

/// <summary>An adjacency matrix, whose rows and columns stand for the same vertices.</summary>
internal sealed class MatrixReader
{
    private const string TwoModeChoice = "if its rows and columns are different things, set --input-format two-mode";

    private readonly GraphInput _input;
    private readonly MatrixLayout _layout;
    private readonly MatrixRows _rows;

    // The vertices' names, columns first. It is empty if the matrix has no labels.
    private readonly List<string> _names;

    // Set if the rows do not come in the columns' order.
    private readonly Dictionary<string, int>? _vertexByLabel;
    private readonly HashSet<string> _rowLabels = [];
    private readonly int _vertices;

    private MatrixReader(GraphInput input, MatrixLayout layout)
    {
        _input = input;
        _layout = layout;
        _rows = new MatrixRows(input, layout);
        _names = [.. layout.ColumnLabels.Select(Composed)];
        _vertices = layout.Columns;
        CheckColumnLabels();
        if (layout.Header is not null && layout.HasRowLabels && !layout.LabelsAreInStep && !layout.LabelsDiffer)
        {
            _names = [.. _names.Union(layout.RowLabels.Select(Composed))];
            _vertexByLabel = _names.Index().ToDictionary(name => name.Item, name => name.Index);
            _vertices = _names.Count;
        }
    }

    public static void Read(GraphInput input, TableSample sample) =>
        new MatrixReader(input, MatrixLayout.Assume(input, sample)).ReadMatrix();

    private static string Composed(string label) => Accents.Compose(label).ToString();

    private void ReadMatrix()
    {
        var isLabelled = _layout.Header is not null || _layout.HasRowLabels;
        var names = _names;
        var graph = _input.NumberedGraph(_vertices, 0, isLabelled ? count => new NameList(count, NameOf) : null);
        var direction = _layout.IsSymmetric || _layout.IsOneSided ? Direction.Unstated : Direction.Directed;

        // A lower triangle without its diagonal has nothing to write in its first row.
        var skipsFirstRow = _layout.Shape == MatrixShape.Lower && !_layout.HasRowLabels && _layout.LacksDiagonal;
        while (_rows.Next())
        {
            var place = skipsFirstRow ? _rows.Count : _rows.Count - 1;
            _rows.AddEdges(graph, VertexOfRow(place), column => column, direction);
        }

        CheckRowCount();
        _rows.Finish();
        NoteGuesses(isLabelled);

        string NameOf(int vertex) => names[vertex];
    }

    private void CheckColumnLabels()
    {
        var seen = new HashSet<string>();
        var faulty = _names.Find(label => label == "" || !seen.Add(label));
        if (faulty is not null)
        {
            var fault = faulty == "" ? "a column has no label" : $"two columns have the label {Phrase.Quote(faulty)}";
            throw _input.Text.ErrorAt(_layout.Header!.Line, fault);
        }
    }

    private int VertexOfRow(int place)
    {
        if (_vertexByLabel is null && place >= _vertices)
        {
            var advice = _layout.Shape == MatrixShape.Lower ? "a triangle this long needs a header" : TwoModeChoice;
            throw _input.Text.Error($"the matrix has more rows than its {Phrase.Count(_vertices, "column")}; {advice}");
        }

        if (!_layout.HasRowLabels)
        {
            return place;
        }

        var label = _rows.Label;
        if (label == "" || !_rowLabels.Add(label))
        {
            throw _input.Text.Error(
                label == "" ? "the row has no label" : $"two rows have the label {Phrase.Quote(label)}"
            );
        }

        if (_vertexByLabel is not null)
        {
            return _vertexByLabel.TryGetValue(label, out var vertex)
                ? vertex
                : throw _input.Text.Error($"no column has the row's label {Phrase.Quote(label)}; {TwoModeChoice}");
        }

        NameByRow(place, label);
        return place;
    }

    /// <summary>The row's label is the name, since R respells those of the columns.</summary>
    private void NameByRow(int vertex, string label)
    {
        if (_layout.Header is null)
        {
            _names.Add(label);
            return;
        }

        var isPastSample = vertex >= _layout.Body.Count;
        if (isPastSample && _layout.LabelsAreInStep && !MatrixLabels.Match(label, _names[vertex]))
        {
            throw _input.Text.Error(
                $"the row has the label {Phrase.Quote(label)}, but its column has {Phrase.Quote(_names[vertex])}"
            );
        }

        _names[vertex] = label;
    }

    private void CheckRowCount()
    {
        var mayLackOneRow =
            _layout.LacksDiagonal || (_layout.LabelsAgree && !_layout.IsSymmetric && _layout.IsOneSided);
        var fewestRows = mayLackOneRow ? _vertices - 1 : _vertices;
        if (_vertexByLabel is null && _rows.Count < fewestRows)
        {
            throw _input.Text.Error(
                $"the matrix has {Phrase.Count(_vertices, "column")} "
                    + $"but ends after {Phrase.Count(_rows.Count, "row")}; "
                    + $"is the file truncated? Or, {TwoModeChoice}"
            );
        }
    }

    private void NoteGuesses(bool isLabelled)
    {
        if (_layout.Shape != MatrixShape.Full && !isLabelled)
        {
            var diagonal = _layout.LacksDiagonal ? "without" : "with";
            _input.Notices.Add($"took the rows for a triangle {diagonal} its diagonal; label them if it is otherwise");
        }

        if (_layout.LabelsDiffer)
        {
            _input.Notices.Add("the rows and columns have different labels; named the vertices after the rows");
        }
    }
}

using CstGrid.Formats.AdjacencyLists;
using CstGrid.Formats.Building;
using CstGrid.Formats.EdgeLists;
using CstGrid.Formats.Loading;
using CstGrid.Formats.Matrices;
using CstGrid.Formats.Readers;
using CstGrid.Formats.Rows;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readings;

/// <summary>
/// The start of a file, laid out as each reading would have it. Nothing is worked out until it is asked for.
/// </summary>
internal sealed class PlainTable(GraphInput input)
{
    private readonly string? _chosenFormat = input.Options.Format is null ? null : input.Format;
    private bool? _isMetis;
    private Lazy<MatrixLayout?>? _matrix;

    public Sample File => input.Sample;

    public GraphReadOptions Options => input.Options;

    public bool IsMetis => _isMetis ??= MetisDetector.Recognises(File);

    public TableSample Sample => field ??= new TableSample(File, ChooseSeparator());

    public TableHead Head => field ??= TableHead.Find(Sample, Options);

    public ListLayout Lists => field ??= ListLayout.Find(Sample, Options.Header);

    /// <summary>Null if the rows are not those of a matrix.</summary>
    public MatrixLayout? Matrix => (_matrix ??= new(MatrixLayout.Find(Sample, Options.Header))).Value;

    private char ChooseSeparator()
    {
        if (Options.Separator is not null)
        {
            return Separators.Parse(Options.Separator);
        }

        // SIF has tabs if it has any, and else spaces.
        var hasTabs = File.Lines.Exists(line => line.Contains('\t', StringComparison.Ordinal));
        var isSif = _chosenFormat == "sif" || (_chosenFormat is null && File.Extension == ".sif");
        if (_chosenFormat == "tsv" || (isSif && hasTabs))
        {
            return '\t';
        }

        if (isSif && File.Lines.Exists(line => line.Contains(' ', StringComparison.Ordinal)))
        {
            return Separators.WhiteSpace;
        }

        var guess = Separators.Guess(File);
        return _chosenFormat == "csv" && guess == Separators.WhiteSpace ? ',' : guess;
    }
}

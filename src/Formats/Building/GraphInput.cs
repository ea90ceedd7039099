using System.Text.RegularExpressions;
using CstGrid.Core;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;
using CstGrid.Formats.Loading;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Building;

/// <summary>What a format's reader works with: the text, the user's options, and the graphs read so far.</summary>
internal sealed class GraphInput
{
    private const int LongestTypedFile = 100;
    private readonly List<LoadedGraph> _graphs = [];
    private GraphBuilder? _current;

    // Totals over the graphs that are finished.
    private long _vertices;
    private long _records;

    public GraphInput(LineReader text, Sample sample, GraphReadOptions options, string format)
    {
        Text = text;
        Sample = sample;
        Options = options;
        Format = format;
        CostParser = new CostParser(text, options.DecimalMark);
        if (options.Uncertainty is < 0 or > 1)
        {
            throw new InputException(
                $"the uncertainty must lie between 0 and 1 (0.2 is ± 20%), "
                    + $"but is {Phrase.Number(options.Uncertainty.Value)}"
            );
        }

        if (options.Uncertainty is not null && !NeedsCosts)
        {
            Notices.Add("ignored --uncertainty, which only the regret problem uses");
        }
    }

    public LineReader Text { get; }

    public Sample Sample { get; }

    public GraphReadOptions Options { get; }

    /// <summary>For a plain table, it is known only once the reading has been chosen.</summary>
    public string Format { get; set; }

    public CostParser CostParser { get; }

    public bool NeedsCosts => Options.Problem == Problem.Regret;

    /// <summary>Ends a message about missing costs, in formats where the user can say where they are.</summary>
    public string CostHint { get; set; } = "";

    /// <summary>Notices about the file, which each of its graphs gets.</summary>
    public List<string> Notices { get; } = [];

    /// <summary>Starts a graph whose vertices are numbered from 1, unless names are given.</summary>
    public GraphBuilder NumberedGraph(long vertices, long expectedRecords = 0, Func<int, NameList>? names = null)
    {
        FinishGraph();
        CheckSize(vertices, expectedRecords);
        _current = new GraphBuilder(this, (int)vertices, names?.Invoke((int)vertices));
        return _current;
    }

    /// <summary>Starts a graph whose records hold codes from the given ids.</summary>
    public GraphBuilder NamedGraph(VertexIds ids)
    {
        FinishGraph();
        _current = new GraphBuilder(this, ids);
        return _current;
    }

    /// <summary>The limits hold for all the graphs of a file together.</summary>
    public void CheckSize(long vertices, long records)
    {
        // The graph alone comes first, since a count that is far too large could overflow the totals.
        var excess = GraphLimits.Excess(vertices, records);
        excess ??= GraphLimits.Excess(_vertices + vertices, _records + records);
        if (excess is not null)
        {
            throw Text.Error(excess);
        }
    }

    /// <summary>Moves to the line that opens the format, past comments and a title.</summary>
    public void SkipTo(Regex opening, string description, string commentMarks)
    {
        var hasSkippedText = false;
        while (Text.NextContent())
        {
            var line = Text.Line.Trim();
            if (opening.IsMatch(line))
            {
                return;
            }

            if (!hasSkippedText && !commentMarks.Contains(line[0], StringComparison.Ordinal))
            {
                hasSkippedText = true;
                Notices.Add($"skipped the text above {description}, from line {Text.Number}: {Phrase.Quote(line)}");
            }
        }

        var cause = hasSkippedText ? $"is it really in {Format} format?" : "is it truncated?";
        throw Text.Error($"the file ends without {description}; {cause}");
    }

    /// <summary>Holds a file to the number of records that its header promises.</summary>
    public void CheckCount(long found, long declared, string things)
    {
        if (found < declared)
        {
            throw Text.Truncated(
                $"after {Phrase.Number(found)} of the {Phrase.Number(declared)} {things} that it declares"
            );
        }

        if (found > declared)
        {
            Notices.Add(
                $"the file declares {Phrase.Number(declared)} {things} but lists {Phrase.Number(found)}; read them all"
            );
        }
    }

    /// <summary>
    /// Where nothing counts the records, the only sign of truncation is a stop in mid-line.
    /// It counts only in a long file, which a program must have written.
    /// </summary>
    public void CheckLastLine(bool isNeverTyped = false)
    {
        if (Text.LacksLineEnd && (isNeverTyped || Text.Number > LongestTypedFile))
        {
            Notices.Add($"line {Text.Number}, the last, has no line end; check that the file is not truncated");
        }
    }

    public IReadOnlyList<LoadedGraph> Finish()
    {
        var notice = CostParser.Finish();
        if (notice is not null)
        {
            Notices.Add(notice);
        }

        FinishGraph();
        if (_graphs.Count == 0)
        {
            throw Text.Error($"the file ends without a graph in {Format} format");
        }

        return _graphs.ConvertAll(graph => graph with { Notices = [.. Notices, .. graph.Notices] });
    }

    private void FinishGraph()
    {
        if (_current is null)
        {
            return;
        }

        if (_graphs.Count == FileLimits.MaxGraphsPerFile)
        {
            throw Text.Error(
                $"the file holds more than the limit of {Phrase.Count(FileLimits.MaxGraphsPerFile, "graph")}"
            );
        }

        _graphs.Add(_current.Build());
        _vertices += _current.VertexCount;
        _records += _current.Records;
        _current = null;
    }
}

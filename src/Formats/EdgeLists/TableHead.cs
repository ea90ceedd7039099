using CstGrid.Core;
using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>Works out from a table's first rows where its edges start, and which row above them names the columns.</summary>
internal sealed class TableHead
{
    private const int SampledRows = 300,
        MostTitleRows = 20;
    private readonly GraphInput _input;
    private readonly List<SampleRow> _rows = [];
    private SampleRow? _commentedHeader;
    private int _first;

    public TableHead(GraphInput input, char separator)
    {
        _input = input;
        ReadRows(separator);
        if (input.Options.Header != false)
        {
            FindHeader();
        }

        Header ??= _commentedHeader;
        Body = _rows[_first..];
        if (Header is null && input.Options.Header is null && Body is [var top, ..] && MayBeHeader(top, Body[1..]))
        {
            input.Notices.Add($"took line {top.Line} for an edge: {top.Quoted}; if it is a header, set --header yes");
        }
    }

    public SampleRow? Header { get; private set; }

    /// <summary>The first rows of edges.</summary>
    public List<SampleRow> Body { get; }

    /// <summary>The line of the last sampled row, or 0.</summary>
    public int LastLine => _rows.Count > 0 ? _rows[^1].Line : 0;

    private static bool IsMissingValue(string field) =>
        CostNames.Key(field) is "na" or "nan" or "null" or "none" or "inf" or "infinity";

    /// <summary>A row that names the ends, or words set off by a blank line, although some of them are vertices.</summary>
    private static bool MayBeHeader(SampleRow row, List<SampleRow> below) =>
        EndNames.Find(row.Fields) is not null
        || (
            !row.StartsWithNumbers
            && below is [var next, var third, ..]
            && next.Line > row.Line + 1
            && third.Line == next.Line + 1
            && !row.Fields.Take(2).All(name => below.Any(edge => edge.Fields.Contains(name)))
        );

    private void ReadRows(char separator)
    {
        using var text = _input.Sample.Open();
        var rows = new RowReader(text, separator);
        try
        {
            while (_rows.Count < SampledRows && rows.Next())
            {
                if (rows.IsComment && _rows.Count == 0)
                {
                    NoteComment(rows, text.Line.TrimStart("#%/ \t"));
                }
                else if (!rows.IsComment && Separators.Announced(text.Line) is null)
                {
                    _rows.Add(new SampleRow(rows.Line, rows.Fields(), rows.StartsQuoted, rows.Attributes is not null));
                }
            }
        }
        catch (InputException) when (_rows.Count > 0 && !_input.Sample.IsWholeFile)
        {
            // The sample may end inside a quoted field. A real fault is met again in the file itself.
        }
    }

    // Prose has "from" and "to" in it as well, so a comment names the columns only if it starts with the ends.
    private void NoteComment(RowReader rows, ReadOnlySpan<char> comment)
    {
        if (comment.Length < 1000 && !comment.ContainsAny('"', '{'))
        {
            rows.Split(comment);
            _commentedHeader = EndNames.Find(rows.Fields()) is (0, 1)
                ? new SampleRow(rows.Line, rows.Fields(), false, false)
                : _commentedHeader;
        }
    }

    /// <summary>The header is the row that names the ends, or else the last one above the edges that is about as wide as they are.</summary>
    private void FindHeader()
    {
        var aboveNumbers = _rows
            .Take(MostTitleRows)
            .TakeWhile(row => !row.StartsWithNumbers || row.Fields.Length < _rows[^1].Fields.Length);
        var named = Header = aboveNumbers.FirstOrDefault(NamesEnds);
        for (
            _first = named is null ? 0 : _rows.IndexOf(named) + 1;
            _first < Math.Min(_rows.Count - 1, MostTitleRows) && StandsApart(_first);
            _first++
        )
        {
            var width = _rows[_first].Fields.Length;
            Header =
                named is null && width > 1 && Math.Abs(width - _rows[^1].Fields.Length) <= 1 ? _rows[_first] : Header;
        }

        if (_input.Options.Header == true && Header is null && _first < _rows.Count)
        {
            Header = _rows[_first++];
        }

        if (_rows.Take(_first).FirstOrDefault(row => row != Header) is { } title)
        {
            _input.Notices.Add(
                $"skipped {Phrase.Count(_first - (Header is null ? 0 : 1), "line")} above the edges, from line {title.Line}: {title.Quoted}"
            );
        }

        if (Header is not null && named is null && _input.Options.Header is null)
        {
            _input.Notices.Add(
                $"took line {Header.Line} for a header: {Header.Quoted}; if it is an edge, set --header no"
            );
        }
    }

    /// <summary>Names such as u and v, or node1 and node2, are vertices if the edges use them too.</summary>
    private bool NamesEnds(SampleRow row)
    {
        if (
            _input.Options.EndColumns?.Split(',') is { } chosen
            && chosen.All(name =>
                !Words.TryWhole(name.Trim(), out _)
                && row.Fields.Any(field => CostNames.Key(field) == CostNames.Key(name))
            )
        )
        {
            return true;
        }

        if (
            EndNames.Find(row.Fields) is not var (from, to)
            || row.HasAttributes
            || (
                row.Fields.Any(field => CostParser.LooksNumeric(field))
                && CostNames.Key(row[from]) is not ("source" or "from")
            )
        )
        {
            return false;
        }

        var others = _rows.Where(other => other.Line > row.Line && !other.Fields.SequenceEqual(row.Fields)).ToArray();
        var used = new[] { row[from], row[to] }.Count(name => others.Any(other => other.Fields.Contains(name)));
        var isBeyondDoubt =
            row.Fields.Any(field => CostNames.Key(field) is "weight" or "lower")
            || (used == 1 && Words.Same(row[from], "source"));

        // A title such as "Roads from here to there" is wider than the rows below it.
        return (
                others.Length == 0
                || others.Any(other => other.Fields.Length >= row.Fields.Length)
                || Math.Abs(to - from) == 1
            )
            && (used == 0 || isBeyondDoubt)
            && (_commentedHeader is null || row.Fields.SequenceEqual(_commentedHeader.Fields));
    }

    /// <summary>Whether a row is unlike the edges below it, as titles, units and unknown headers are.</summary>
    private bool StandsApart(int index)
    {
        var row = _rows[index];

        // More title rows may follow this one, so the later half shows best what edges look like.
        var below = _rows[(index + 1)..];
        var edges = below[Math.Min(below.Count / 2, MostTitleRows)..];
        if (row.Fields.Length < 2 || (row[0] == "" && Header is null && row.Fields.Length > 2))
        {
            return edges.Any(edge => edge.Fields.Length > 1) && (Header is null || !CostParser.LooksNumeric(row[0]));
        }

        if (row.StartsWithNumbers)
        {
            // pandas calls unnamed columns 0, 1, 2.
            return row.Fields.Index().All(field => field.Item == $"{field.Index}")
                && below.All(edge =>
                    !CostParser.LooksNumeric(edge[0]) && !CostParser.LooksNumeric(edge[1]) && edge[0] != ""
                );
        }

        var names = row.Fields.Take(2).Where(field => !CostParser.LooksNumeric(field)).ToArray();
        if (
            row.HasAttributes
            || edges
                .Concat(below.Where(edge => edge.Fields.Length == edges[0].Fields.Length))
                .Any(edge => edge.Fields.Take(2).Any(names.Contains) && !edge.Fields.SequenceEqual(row.Fields))
        )
        {
            return false;
        }

        var width = edges[0].Fields.Length;
        var hasOtherWidth =
            Header is null
            && row.Fields.Length != width
            && edges.Count > 1
            && edges.All(edge => edge.Fields.Length == width);
        var hasOtherTypes = Enumerable
            .Range(0, width)
            .Any(column =>
                row[column] != ""
                && !CostParser.LooksNumeric(row[column])
                && !IsMissingValue(row[column])
                && edges.All(edge => CostParser.LooksNumeric(edge[column]))
            );
        return hasOtherWidth
            || edges[0].HasAttributes
            || (hasOtherTypes && (Header is null || !row.Fields.Any(field => CostParser.LooksNumeric(field))));
    }
}

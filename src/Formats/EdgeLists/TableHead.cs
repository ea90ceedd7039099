using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.EdgeLists;

/// <summary>Works out where a table's edges start, and which row above them names the columns.</summary>
internal sealed class TableHead
{
    /// <summary>Ends a message about a first row that could be read either way.</summary>
    public const string HeaderChoice = "set --header yes to skip it, or --header no if it is an edge";

    private readonly GraphInput _input;
    private readonly TableSample _sample;
    private readonly List<SampleRow> _rows;
    private int _bodyStart;

    public TableHead(GraphInput input, TableSample sample)
    {
        _input = input;
        _sample = sample;
        _rows = sample.Rows;
        if (input.Options.Header != false)
        {
            FindHeader();
        }

        Header ??= sample.CommentedHeader;
        Body = _rows[_bodyStart..];
        if (IsHeaderUndecided && Body.Count > 0 && HeaderSigns.MayBeHeader(Body[0], Body[1..]))
        {
            var top = Body[0];
            input.Notices.Add($"took line {top.Line} for an edge: {top.Quoted}; if it is a header, set --header yes");
        }
    }

    public SampleRow? Header { get; private set; }

    /// <summary>The first rows of edges.</summary>
    public List<SampleRow> Body { get; }

    /// <summary>The line of the last sampled row, or 0.</summary>
    public int LastLine => _rows.Count > 0 ? _rows[^1].Line : 0;

    /// <summary>The first row of the body, if it may yet prove to be a header. Only the whole file can tell.</summary>
    public SampleRow? DoubtfulRow
    {
        get
        {
            var isOpen = IsHeaderUndecided && _input.Options.EndColumns is null;
            return isOpen && Body.Count >= 2 && !Body[0].HasAttributes ? Body[0] : null;
        }
    }

    private bool IsHeaderUndecided => Header is null && _input.Options.Header is null;

    /// <summary>
    /// The header is the row that names the ends, or else the last one above the edges that is about as wide as they
    /// are.
    /// </summary>
    private void FindHeader()
    {
        Header = FindRowNamingEnds();
        var namesEnds = Header is not null;
        _bodyStart = Header is null ? 0 : _rows.IndexOf(Header) + 1;
        while (IsAboveEdges(_bodyStart))
        {
            var row = _rows[_bodyStart];
            if (!namesEnds && IsAboutAsWideAsEdges(row))
            {
                Header = row;
            }

            _bodyStart++;
        }

        if (_input.Options.Header == true && Header is null && _bodyStart < _rows.Count)
        {
            Header = _rows[_bodyStart];
            _bodyStart++;
        }

        NoteTitles();
        if (Header is not null && !namesEnds && _input.Options.Header is null)
        {
            _input.Notices.Add(
                $"took line {Header.Line} for a header: {Header.Quoted}; if it is an edge, set --header no"
            );
        }
    }

    private SampleRow? FindRowNamingEnds()
    {
        foreach (var row in _rows.Take(HeaderSigns.MostTitleRows))
        {
            var isEdge = row.StartsWithNumbers && row.FieldCount >= _rows[^1].FieldCount;
            if (isEdge)
            {
                return null;
            }

            if (HeaderSigns.HasChosenEnds(row, _input.Options.EndColumns) || HeaderSigns.NamesEnds(row, _sample))
            {
                return row;
            }
        }

        return null;
    }

    private bool IsAboveEdges(int index) =>
        index < Math.Min(_rows.Count - 1, HeaderSigns.MostTitleRows)
        && HeaderSigns.StandsApart(_rows[index], _rows[(index + 1)..], hasHeader: Header is not null);

    private bool IsAboutAsWideAsEdges(SampleRow row) =>
        row.FieldCount > 1 && Math.Abs(row.FieldCount - _rows[^1].FieldCount) <= 1;

    private void NoteTitles()
    {
        var titles = _rows.Take(_bodyStart).Where(row => row != Header).ToArray();
        if (titles.Length > 0)
        {
            var count = Phrase.Count(titles.Length, "line");
            _input.Notices.Add($"skipped {count} above the edges, from line {titles[0].Line}: {titles[0].Quoted}");
        }
    }
}

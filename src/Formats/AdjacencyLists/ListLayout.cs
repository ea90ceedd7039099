using CstGrid.Formats.Rows;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.AdjacencyLists;

/// <summary>
/// A table's first rows as an adjacency list has them: each is a vertex, its head, and its neighbours.
/// </summary>
internal sealed class ListLayout
{
    // Among fewer arcs, all may be listed back by chance.
    private const int FewestMirrored = 6;

    private const int FewestRowsPerValue = 4;

    private readonly TableSample _sample;
    private readonly HashSet<string> _heads;

    private ListLayout(TableSample sample, HeadMark? mark, List<string[]> rows)
    {
        _sample = sample;
        _heads = [.. rows.Select(row => row[0])];
        Mark = mark;
        Rows = rows;
    }

    /// <summary>Null if a head is set off as the neighbours are.</summary>
    public HeadMark? Mark { get; }

    public List<string[]> Rows { get; }

    public bool IsByNetworkX => _sample.HasComment("# GMT ");

    /// <summary>Whether no vertex has two rows, and no row has a vertex twice.</summary>
    public bool HasNoRepeats => HeadsDiffer && Rows.TrueForAll(row => row.Skip(1).Distinct().Count() == row.Length - 1);

    public bool HeadsDiffer => _heads.Count == Rows.Count;

    /// <summary>Whether a vertex has several neighbours, without which an edge list means the same.</summary>
    public bool HasLongRow => Rows.Exists(row => row.Length > 2);

    /// <summary>Whether there are neighbours, and each has a row of its own.</summary>
    public bool IsClosed => Neighbours.Any() && Neighbours.All(_heads.Contains);

    /// <summary>Whether the neighbours are spelled like the heads, in a file too long to tell more.</summary>
    public bool MayBeClosed =>
        !_sample.IsComplete && Neighbours.All(id => IsWhole(id) == IsWhole(Rows[0][0]) && !IsFraction(id));

    /// <summary>Whether each neighbour lists the head back, as far as the sample shows.</summary>
    public bool IsMirrored
    {
        get
        {
            var arcs = Rows.SelectMany(row => row.Skip(1).Select(to => (From: row[0], To: to))).ToHashSet();
            var checkable = arcs.Where(arc => _sample.IsComplete || _heads.Contains(arc.To)).ToArray();
            var areEnough = _sample.IsComplete || checkable.Length >= FewestMirrored;

            // A loop mirrors itself, and so shows nothing.
            var loops = checkable.Count(arc => arc.From == arc.To);
            return areEnough && 3 * loops < checkable.Length && checkable.All(arc => arcs.Contains((arc.To, arc.From)));
        }
    }

    /// <summary>Whether all ids are whole numbers, and the heads rise.</summary>
    public bool HeadsRise =>
        Rows.TrueForAll(row => row.All(IsWhole))
        && Rows.Zip(Rows.Skip(1), (row, next) => NumberOf(row[0]) < NumberOf(next[0])).All(rises => rises);

    /// <summary>
    /// Whether the widths vary more than an optional column, a title or a cut in the last row explains.
    /// </summary>
    public bool IsUneven
    {
        get
        {
            var isCut = _sample.StopsInMidLine && !IsMirrored && AllButLastAreAsWide;
            var whole = Rows.SkipLast(isCut ? 1 : 0).ToArray();
            var widths = whole.Select(row => row.Length).SkipWhile(width => width == 1).ToHashSet();
            var hasExtraNames = widths.Count == 2 && whole.Any(row => row.Length > 2 && !IsWhole(row[2]));
            return (widths.Contains(1) || widths.Count > 2 || hasExtraNames) && !StatesDegrees;
        }
    }

    /// <summary>Whether the rows are equally wide and end in a few values, as weights and kinds of edge do.</summary>
    public bool EndsInFewValues =>
        Rows.TrueForAll(row => row.Length > 2 && row.Length == Rows[0].Length)
        && FewestRowsPerValue * Rows.DistinctBy(row => row[^1]).Count() <= Rows.Count;

    private IEnumerable<string> Neighbours => Rows.SelectMany(row => row.Skip(1));

    private bool AllButLastAreAsWide => Rows.SkipLast(1).All(row => row.Length == Rows[0].Length);

    // In rows such as "7 2 4 9", the second number counts the neighbours and is none.
    private bool StatesDegrees => Rows.TrueForAll(row => row.Length > 1 && row[1] == $"{row.Length - 2}");

    public static ListLayout Find(TableSample sample, bool? hasHeader)
    {
        var rows = sample.Rows.Skip(hasHeader == true ? 1 : 0).ToList();
        var plain = new ListLayout(sample, null, rows.ConvertAll(row => row.Fields));
        var mark = HeadMark.Find(sample);
        if (mark is null)
        {
            return plain;
        }

        using var nothing = new LineReader(TextReader.Null, "");
        var splitter = new RowReader(nothing, mark.Separator, RowReader.AnyWidth);
        var marked = new ListLayout(sample, mark, rows.ConvertAll(Split));
        return marked.BearsOut(mark) ? marked : plain;

        string[] Split(SampleRow row)
        {
            // Braces would be taken for an edge's attributes.
            splitter.Split(mark.Flatten(row.Text)!.Replace('{', '('));
            return splitter.Count == 0 ? [""] : splitter.Fields();
        }
    }

    private static bool IsWhole(string id) => Words.TryWhole(id, out _);

    private static bool IsFraction(string id) => !IsWhole(id) && Words.TryReal(id, out _);

    private static long NumberOf(string id) => Words.TryWhole(id, out var number) ? number : -1;

    /// <summary>Names may hold colons and tabs part columns, so the rows must also look like lists.</summary>
    private bool BearsOut(HeadMark mark)
    {
        if (mark.Mark == '\t')
        {
            return HasLongRow && IsClosed;
        }

        var listedHeads = Neighbours.Count(_heads.Contains);
        var areMostlyHeads = 2 * listedHeads > Neighbours.Count();
        var mayBeHeads = !_sample.IsComplete && listedHeads > 0;
        var areUneven = IsUneven && _sample.Separator is ',' or Separators.WhiteSpace;
        if (HeadsDiffer && (areMostlyHeads || mayBeHeads || areUneven))
        {
            return true;
        }

        return mark.NeedsSpace && (areMostlyHeads || Rows.TrueForAll(row => row.All(IsWhole)));
    }
}

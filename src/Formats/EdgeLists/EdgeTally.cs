using CstGrid.Formats.Building;

namespace CstGrid.Formats.EdgeLists;

/// <summary>What a table's edges show as they go by, from which its first row is judged at the end.</summary>
internal sealed class EdgeTally
{
    private int _firstFrom;
    private int _firstTo;

    public int Count { get; private set; }

    /// <summary>Whether every id is a plain number.</summary>
    public bool AllNumbers { get; private set; } = true;

    /// <summary>The largest id that is a plain number, or -1.</summary>
    public int LargestNumber { get; private set; } = -1;

    /// <summary>Whether an end of the first edge occurs a second time.</summary>
    public bool FirstEndsRecur { get; private set; }

    /// <summary>Whether the ids are those of so many vertices, counted from 0 or from 1.</summary>
    public bool FitsIn(long vertices, VertexIds ids) =>
        AllNumbers && LargestNumber + (ids.HasNumber(0) ? 1 : 0) <= vertices;

    public void Add(int from, int to)
    {
        if (Count == 0)
        {
            _firstFrom = from;
            _firstTo = to;
            FirstEndsRecur = from == to;
        }
        else
        {
            FirstEndsRecur |= from == _firstFrom || from == _firstTo || to == _firstFrom || to == _firstTo;
        }

        Count++;
        AllNumbers &= VertexIds.IsNumberCode(from) && VertexIds.IsNumberCode(to);
        LargestNumber = Math.Max(LargestNumber, Math.Max(from, to));
    }
}

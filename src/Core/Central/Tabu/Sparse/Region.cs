using System.Runtime.CompilerServices;

namespace CstGrid.Core.Central.Tabu.Sparse;

/// <summary>A rectangle of the exchange table, and a second one beside it. Its cells are numbered from 0.</summary>
internal readonly struct Region(
    int firstRow,
    int rows,
    int firstColumn,
    int columns,
    int rowsBeside = 0,
    int columnsBeside = 0
)
{
    private readonly long _mainCells = (long)rows * columns;

    public long Cells => _mainCells + ((long)rowsBeside * columnsBeside);

    public (int Row, int Column) this[long cell]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            // All ones in the second rectangle. A branch on a random cell would often be mispredicted.
            var besideMask = (_mainCells - 1 - cell) >> 63;
            var cellInRectangle = cell - (_mainCells & besideMask);
            var width = columns + ((columnsBeside - columns) & besideMask);
            var (row, column) = Math.DivRem((ulong)cellInRectangle, (uint)width);
            var leftColumn = firstColumn + (columns & (int)besideMask);
            return (firstRow + (int)row, leftColumn + (int)column);
        }
    }
}

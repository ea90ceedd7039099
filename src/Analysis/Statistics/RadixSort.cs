using System.Numerics;
using System.Runtime.InteropServices;

namespace CstGrid.Analysis.Statistics;

/// <summary>
/// The American flag sort. Like the runtime's it needs no second array, and on millions of values, many of them equal,
/// it is several times as fast.
/// </summary>
internal static class RadixSort
{
    private const int DigitBits = 10;
    private const int FewestToDeal = 512;

    /// <param name="values">None negative or NaN, so that their bits rise as they do.</param>
    public static void Sort(Span<double> values) => Sort(MemoryMarshal.Cast<double, long>(values), []);

    /// <param name="items">Empty, or one for each key, to move with it.</param>
    public static void Sort<TKey>(Span<TKey> keys, Span<double> items)
        where TKey : unmanaged, IBinaryInteger<TKey>
    {
        if (keys.Length >= FewestToDeal)
        {
            SortMany(keys, items);
        }
        else if (items.IsEmpty)
        {
            keys.Sort();
        }
        else
        {
            keys.Sort(items);
        }
    }

    private static void SortMany<TKey>(Span<TKey> keys, Span<double> items)
        where TKey : unmanaged, IBinaryInteger<TKey>
    {
        var least = long.MaxValue;
        var greatest = long.MinValue;
        foreach (var key in keys)
        {
            least = Math.Min(least, long.CreateTruncating(key));
            greatest = Math.Max(greatest, long.CreateTruncating(key));
        }

        if (least == greatest)
        {
            return;
        }

        var digit = new Digit(least, Math.Max(0, BitOperations.Log2((ulong)(greatest - least)) + 1 - DigitBits));
        Span<int> ends = stackalloc int[digit.Of(greatest) + 1];
        foreach (var key in keys)
        {
            ends[digit.Of(key)]++;
        }

        Deal(keys, items, digit, ends);
        var start = 0;
        foreach (var end in digit.Shift > 0 ? ends : [])
        {
            Sort(keys[start..end], items.IsEmpty ? items : items[start..end]);
            start = end;
        }
    }

    /// <param name="ends">Has the size of each bucket at first.</param>
    private static void Deal<TKey>(Span<TKey> keys, Span<double> items, Digit digit, Span<int> ends)
        where TKey : unmanaged, IBinaryInteger<TKey>
    {
        Span<int> next = stackalloc int[ends.Length];
        for (var bucket = 1; bucket < ends.Length; bucket++)
        {
            next[bucket] = ends[bucket - 1];
            ends[bucket] += ends[bucket - 1];
        }

        // Each swap settles one key. The one that it brings in waits for the next round, so no swap waits for another.
        for (var unsettled = keys.Length; unsettled > 0; )
        {
            for (var bucket = 0; bucket < ends.Length; bucket++)
            {
                unsettled -= ends[bucket] - next[bucket];
                for (var from = next[bucket]; from < ends[bucket]; from++)
                {
                    var to = next[digit.Of(keys[from])]++;
                    (keys[from], keys[to]) = (keys[to], keys[from]);
                    if (!items.IsEmpty)
                    {
                        (items[from], items[to]) = (items[to], items[from]);
                    }
                }
            }
        }
    }

    private readonly record struct Digit(long Least, int Shift)
    {
        public int Of<TKey>(TKey key)
            where TKey : IBinaryInteger<TKey> => (int)((ulong)(long.CreateTruncating(key) - Least) >> Shift);
    }
}

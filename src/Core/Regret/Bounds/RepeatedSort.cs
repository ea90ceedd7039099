namespace CstGrid.Core.Regret.Bounds;

/// <summary>Sorts edges by keys that change between calls. It is stable, so every runtime agrees on ties.</summary>
internal sealed class RepeatedSort(int count)
{
    private const int MostToInsert = 200;
    private const int DigitBits = 9;
    private const int Digits = 1 << DigitBits;

    private int[] _order = [.. Enumerable.Range(0, count)];
    private int[] _spare = new int[count > MostToInsert ? count : 0];

    /// <param name="keys">By edge. None is negative.</param>
    /// <returns>The edges by rising key, valid until the next call.</returns>
    public ReadOnlySpan<int> By(long[] keys)
    {
        if (count <= MostToInsert)
        {
            Insert(keys);
            return _order;
        }

        var usedBits = 0L;
        foreach (var key in keys)
        {
            usedBits |= key;
        }

        for (var shift = 0; shift <= long.Log2(usedBits); shift += DigitBits)
        {
            SortByDigit(keys, shift);
        }

        return _order;
    }

    private void Insert(long[] keys)
    {
        var order = _order;
        for (var next = 1; next < order.Length; next++)
        {
            var edge = order[next];
            var key = keys[edge];
            var position = next;
            while (position > 0 && keys[order[position - 1]] > key)
            {
                order[position] = order[position - 1];
                position--;
            }

            order[position] = edge;
        }
    }

    private void SortByDigit(long[] keys, int shift)
    {
        Span<int> starts = stackalloc int[Digits + 1];
        foreach (var key in keys)
        {
            starts[Digit(key, shift) + 1]++;
        }

        for (var digit = 0; digit < Digits; digit++)
        {
            starts[digit + 1] += starts[digit];
        }

        var sorted = _spare;
        foreach (var edge in _order)
        {
            ref var position = ref starts[Digit(keys[edge], shift)];
            sorted[position] = edge;
            position++;
        }

        (_order, _spare) = (sorted, _order);
    }

    private static int Digit(long key, int shift) => (int)(key >> shift) & (Digits - 1);
}

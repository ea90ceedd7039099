using System.Numerics;
using System.Runtime.CompilerServices;

namespace CstGrid.Analysis.Judging;

/// <summary>Integers, each kept as its distance from the least in as few bits as the greatest needs.</summary>
internal readonly struct PackedIntegers
{
    private readonly ulong[] _words;
    private readonly long _least;
    private readonly ulong _mask;
    private readonly int _width;

    public PackedIntegers(ReadOnlySpan<long> values)
    {
        var least = long.MaxValue;
        var greatest = long.MinValue;
        foreach (var value in values)
        {
            least = Math.Min(least, value);
            greatest = Math.Max(greatest, value);
        }

        _least = least;
        _width = 64 - BitOperations.LeadingZeroCount((ulong)(greatest - least));
        _mask = _width == 0 ? 0 : ulong.MaxValue >> (64 - _width);

        // Every value is read from two words, so there is one to spare.
        _words = new ulong[(values.Length * _width / 64) + 2];
        for (var index = 0; index < values.Length && _width > 0; index++)
        {
            var bit = index * _width;
            var distance = (ulong)(values[index] - least);
            _words[bit >> 6] |= distance << bit;
            _words[(bit >> 6) + 1] = distance >> 1 >> ~bit;
        }
    }

    public long Bytes => sizeof(ulong) * _words.Length;

    public long this[int index]
    {
        // A shift takes its count modulo 64. That of the second word is in two steps, since it may be by 64.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var bit = index * _width;
            var bits = (_words[bit >> 6] >> bit) | (_words[(bit >> 6) + 1] << 1 << ~bit);
            return _least + (long)(bits & _mask);
        }
    }
}

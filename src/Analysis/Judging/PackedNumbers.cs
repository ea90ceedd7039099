using System.Runtime.CompilerServices;

namespace CstGrid.Analysis.Judging;

/// <summary>
/// Numbers, packed without loss. Counts and whole nanoseconds become small integers, and others keep all their bits.
/// </summary>
internal readonly struct PackedNumbers
{
    private const long Unknown = -1;
    private const double NoUnit = 0;

    private readonly PackedIntegers _integers;
    private readonly double _perUnit;

    /// <param name="perUnit">What they are expected to be whole numbers of: 1 for counts, 1e9 for seconds.</param>
    /// <param name="room">As long as the values; it is overwritten.</param>
    public PackedNumbers(ReadOnlySpan<double> values, double perUnit, Span<long> room)
    {
        _perUnit = TryCount(values, perUnit, room) ? perUnit : NoUnit;
        for (var index = 0; _perUnit == NoUnit && index < values.Length; index++)
        {
            room[index] = BitConverter.DoubleToInt64Bits(values[index]);
        }

        _integers = new PackedIntegers(room);
    }

    public long Bytes => _integers.Bytes;

    public double this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var integer = _integers[index];
            if (_perUnit == NoUnit)
            {
                return BitConverter.Int64BitsToDouble(integer);
            }

            return integer == Unknown ? double.NaN : integer / _perUnit;
        }
    }

    private static bool TryCount(ReadOnlySpan<double> values, double perUnit, Span<long> counts)
    {
        for (var index = 0; index < values.Length; index++)
        {
            var value = values[index];
            if (double.IsNaN(value))
            {
                counts[index] = Unknown;
                continue;
            }

            counts[index] = (long)((value * perUnit) + 0.5);
            if (double.IsNegative(value) || counts[index] / perUnit != value)
            {
                return false;
            }
        }

        return true;
    }
}

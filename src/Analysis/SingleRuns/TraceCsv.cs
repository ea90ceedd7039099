using System.Globalization;
using System.Text.Unicode;
using CstGrid.Core.Problems;

namespace CstGrid.Analysis.SingleRuns;

/// <summary>Writes a run's objective at each iteration, and the best so far, without allocating.</summary>
public sealed class TraceCsv
{
    private const int MostRowBytes = 128;

    private readonly Stream _output;
    private readonly int _decimals;
    private long _best = long.MaxValue;

    private TraceCsv(Stream output, int decimals)
    {
        _output = output;
        _decimals = decimals;
    }

    /// <summary>Writes the header.</summary>
    public static TraceCsv Start(Stream output, int decimals)
    {
        output.Write("iteration,objective,best\n"u8);
        return new TraceCsv(output, decimals);
    }

    public void WriteRow(long iteration, long objective)
    {
        _best = Math.Min(_best, objective);
        Span<byte> row = stackalloc byte[MostRowBytes];
        int length;
        if (_decimals == 0)
        {
            Utf8.TryWrite(row, CultureInfo.InvariantCulture, $"{iteration},{objective},{_best}\n", out length);
        }
        else
        {
            var value = Units.ToValue(objective, _decimals);
            var best = Units.ToValue(_best, _decimals);
            Utf8.TryWrite(row, CultureInfo.InvariantCulture, $"{iteration},{value},{best}\n", out length);
        }

        _output.Write(row[..length]);
    }
}

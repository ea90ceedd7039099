using System.Globalization;
using System.Text.Unicode;
using CstGrid.Analysis.Charts;
using CstGrid.Core;
using CstGrid.Core.Problems;

namespace CstGrid.Coordinator.Commands.Local;

/// <summary>A run's objective at each iteration, as CSV rows or as an SVG chart. Neither grows in memory with the run.</summary>
internal sealed class TraceFile : IDisposable
{
    private const int MaxRowBytes = 128;

    private readonly OutputFile _file;
    private readonly TraceChart? _chart;
    private Instance? _instance;
    private long _best = long.MaxValue;

    public TraceFile(string path, string input)
    {
        _chart = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".svg" => new TraceChart(),
            ".csv" or "" => null,
            _ => throw new InputException($"--trace writes a .csv or an .svg file, not '{path}'"),
        };
        _file = OutputFile.Open(path, input);
    }

    /// <returns>What to call with each iteration and its objective.</returns>
    public Action<long, long> Start(Instance instance)
    {
        _instance = instance;
        if (_chart is null)
        {
            _file.Stream.Write("iteration,objective,best\n"u8);
            return WriteRow;
        }

        double scale = Units.Scale(instance.Decimals);
        return (iteration, objective) => _chart.Add(iteration, objective / scale);
    }

    public void Finish(string title)
    {
        _chart?.WriteSvg(_file.Stream, title, _instance!.Problem == Problem.Regret ? "Regret" : "Objective Δ");
        _file.Commit();
    }

    public void Dispose() => _file.Dispose();

    private void WriteRow(long iteration, long objective)
    {
        _best = Math.Min(_best, objective);
        var decimals = _instance!.Decimals;
        Span<byte> row = stackalloc byte[MaxRowBytes];
        _ =
            decimals == 0
                ? Utf8.TryWrite(row, CultureInfo.InvariantCulture, $"{iteration},{objective},{_best}\n", out var length)
                : Utf8.TryWrite(
                    row,
                    CultureInfo.InvariantCulture,
                    $"{iteration},{Units.ToValue(objective, decimals)},{Units.ToValue(_best, decimals)}\n",
                    out length
                );
        _file.Stream.Write(row[..length]);
    }
}

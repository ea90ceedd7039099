using CstGrid.Analysis.Charts;
using CstGrid.Analysis.SingleRuns;
using CstGrid.Core;
using CstGrid.Core.Problems;

namespace CstGrid.Coordinator.Commands;

/// <summary>
/// A run's objective at each iteration, as CSV rows or as an SVG chart. Neither grows in memory with the run.
/// </summary>
internal sealed class TraceFile : IDisposable
{
    private readonly OutputFile _file;
    private readonly bool _isChart;
    private TraceChart? _chart;
    private Problem _problem;

    /// <param name="input">The file that the command reads, and so must not replace.</param>
    public TraceFile(string path, string input)
    {
        var extension = Path.GetExtension(path).ToLowerInvariant();
        if (extension is not (".svg" or ".csv" or ""))
        {
            throw new InputException($"--trace writes a .csv or an .svg file, not '{path}'");
        }

        _isChart = extension == ".svg";
        _file = OutputFile.Open(path, input);
    }

    /// <returns>What to call with each iteration and its objective.</returns>
    public Action<long, long> Start(Instance instance)
    {
        if (!_isChart)
        {
            return TraceCsv.Start(_file.Stream, instance.Decimals).WriteRow;
        }

        _problem = instance.Problem;
        _chart = new TraceChart();
        double scale = Units.Scale(instance.Decimals);
        return (iteration, objective) => _chart.Add(iteration, objective / scale);
    }

    public void Finish(string title)
    {
        _chart?.WriteSvg(_file.Stream, title, _problem == Problem.Regret ? "Regret" : "Objective Δ");
        _file.Commit();
    }

    public void Dispose() => _file.Dispose();
}

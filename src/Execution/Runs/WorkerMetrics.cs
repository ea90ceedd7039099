using System.Diagnostics.Metrics;

namespace CstGrid.Execution.Runs;

/// <summary>The counters that a worker offers to OpenTelemetry.</summary>
public static class WorkerMetrics
{
    public const string MeterName = "CstGrid";

    private static readonly Meter Meter = new(MeterName);
    private static readonly Counter<long> Runs = Meter.CreateCounter<long>(
        "cstgrid.runs",
        "{run}",
        "Runs that this worker finished."
    );
    private static readonly Histogram<double> Duration = Meter.CreateHistogram(
        "cstgrid.run.duration",
        "s",
        "The solver's time in each run.",
        tags: null,
        new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.001, 0.01, 0.1, 1, 10, 100, 1000, 10000] }
    );

    internal static void RunDone(string solver, double seconds)
    {
        Runs.Add(1, new("solver", solver), new("status", "done"));
        Duration.Record(seconds, new KeyValuePair<string, object?>("solver", solver));
    }

    internal static void RunFailed(string solver) => Runs.Add(1, new("solver", solver), new("status", "failed"));
}

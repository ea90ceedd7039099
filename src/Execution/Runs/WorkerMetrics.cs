using System.Diagnostics.Metrics;

namespace CstGrid.Execution.Runs;

/// <summary>The counters that a worker offers to OpenTelemetry.</summary>
public static class WorkerMetrics
{
    public const string MeterName = "CstGrid";

    private static Instruments? s_instruments;

    /// <summary>Nothing is counted until then, since making a meter would slow the start of every embedded run.</summary>
    public static void Start() => s_instruments ??= new Instruments(new Meter(MeterName));

    internal static void RunDone(string solver, double seconds) => s_instruments?.RunDone(solver, seconds);

    internal static void RunFailed(string solver) => s_instruments?.RunFailed(solver);

    private sealed class Instruments(Meter meter)
    {
        private readonly Counter<long> _runs = meter.CreateCounter<long>(
            "cstgrid.runs",
            "{run}",
            "Runs that this worker finished."
        );
        private readonly Histogram<double> _duration = meter.CreateHistogram(
            "cstgrid.run.duration",
            "s",
            "The solver's time in each run.",
            tags: null,
            new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.001, 0.01, 0.1, 1, 10, 100, 1000, 10000] }
        );

        public void RunDone(string solver, double seconds)
        {
            _runs.Add(1, new("solver", solver), new("status", "done"));
            _duration.Record(seconds, new KeyValuePair<string, object?>("solver", solver));
        }

        public void RunFailed(string solver) => _runs.Add(1, new("solver", solver), new("status", "failed"));
    }
}

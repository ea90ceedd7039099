using CstGrid.Storage.Database;

namespace CstGrid.Coordinator.Running;

/// <summary>Follows a sweep, or all sweeps, until nothing is pending. Each method returns the last report.</summary>
/// <param name="sweepId">Null for all sweeps.</param>
internal sealed class StatusWatcher(GridDatabase database, int? sweepId, CancellationToken cancellation)
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromSeconds(1);

    private readonly GridDatabase _database = database.WithEndlessRetries();

    public async Task<StatusReport> ShowProgressAsync()
    {
        while (true)
        {
            await ProgressWatcher.WaitAsync(_database, sweepId, isEmbedded: false, cancellation);
            var report = await StatusReport.ReadAsync(_database, sweepId, cancellation);
            if (!report.HasWorkLeft)
            {
                return report;
            }
        }
    }

    public async Task<StatusReport> ReportEverySecondAsync(Action<StatusReport> show)
    {
        while (true)
        {
            var report = await StatusReport.ReadAsync(_database, sweepId, cancellation);
            show(report);
            if (!report.HasWorkLeft)
            {
                return report;
            }

            await Task.Delay(ReportInterval, cancellation);
        }
    }
}

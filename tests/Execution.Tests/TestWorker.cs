using System.Collections.Concurrent;
using CstGrid.Core.Catalog;
using CstGrid.Execution.Hosting;
using CstGrid.Execution.Runs;
using CstGrid.Execution.Scheduling;
using CstGrid.Support;
using Microsoft.Extensions.Logging;

namespace CstGrid.Execution.Tests;

/// <summary>The real scheduler and task runner, taken one task at a time.</summary>
internal sealed class TestWorker(TaskRunner runner, Scheduler scheduler)
{
    /// <param name="solvers">Null for all that the lab has.</param>
    public static async Task<TestWorker> StartAsync(
        GridLab lab,
        string name = "test:1",
        SolverCatalog solvers = null,
        TimeProvider clock = null,
        ConcurrentQueue<string> warnings = null
    )
    {
        solvers ??= GridLab.Solvers;
        clock ??= TimeProvider.System;
        var database = await lab.DatabaseAsync();
        var identity = await lab.RegisterWorkerAsync(name, solvers);

        // It has no heartbeat, and must not fall silent on a slow machine.
        await lab.RowsAsync($"UPDATE workers SET seen_at = seen_at + 3600000 WHERE id = {identity.Id}");
        using var logs = new LineLogger(LogLevel.Warning, line => warnings?.Enqueue(line.Message));
        var log = logs.CreateLogger(WorkerNode.LogCategory);
        return new TestWorker(
            new TaskRunner(database, () => solvers, LeaseTiming.Default, clock, log),
            new Scheduler(database, identity, sweepId: null, () => solvers, clock)
        );
    }

    public Scheduler Scheduler => scheduler;

    /// <returns>False when there was no task for it.</returns>
    public Task<bool> RunNextAsync(CancellationToken stopping = default) =>
        runner.RunNextAsync(scheduler, stopping, abandon: default);

    /// <returns>The number of tasks that it claimed.</returns>
    public async Task<int> RunAllAsync()
    {
        var tasks = 0;
        while (await RunNextAsync())
        {
            tasks++;
        }

        return tasks;
    }
}

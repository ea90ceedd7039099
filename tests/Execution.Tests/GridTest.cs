using System.Collections.Concurrent;
using CstGrid.Storage.Control;
using CstGrid.Storage.Submission;
using CstGrid.Support;

namespace CstGrid.Execution.Tests;

/// <summary>Sweeps of five seeds, worked by the real task runner in this process.</summary>
/// <param name="database">Null for SQLite.</param>
public abstract class GridTest(string database) : IDisposable
{
    // Its general lower bound is well below its optimum, which tabu reaches with each of the five seeds.
    protected const string SmallGrid = "{generate: grid, rows: 6, columns: 6}";
    protected const int SmallGridOptimum = 19;

    protected GridLab Lab { get; } = new(database);

    protected ConcurrentQueue<string> Warnings { get; } = [];

    public void Dispose()
    {
        Lab.Dispose();
        GC.SuppressFinalize(this);
    }

    protected Task<SweepChanges> SubmitAsync(
        string instances,
        string top = "",
        string name = "s",
        string solver = "{solver: tabu, iterations: 2000}"
    )
    {
        var text = $"instances: [{instances}]\nsolvers: [{solver}]\nseeds: [1, 2, 3, 4, 5]\n{top}";
        return Lab.SubmitAsync(Lab.Files.Write($"{name}.yaml", text));
    }

    /// <summary>Works until no task is queued.</summary>
    protected async Task FinishAsync()
    {
        await Lab.RowsAsync("UPDATE workers SET stopped = TRUE");
        var worker = await TestWorker.StartAsync(Lab, warnings: Warnings);
        await worker.RunAllAsync();
    }

    /// <summary>Of the first sweep.</summary>
    protected async Task<SweepControl> ControlAsync() => new(await Lab.DatabaseAsync(), sweepId: 1, default);

    protected async Task<SweepStatus> StatusAsync() => await (await ControlAsync()).StatusAsync();
}

[CollectionDefinition(nameof(SharedServers))]
public sealed class SharedServers : ICollectionFixture<SharedServices>;

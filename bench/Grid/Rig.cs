using System.Diagnostics;
using CstGrid.Core.Catalog;
using CstGrid.Execution.Messaging;
using CstGrid.Planning.Plans;
using CstGrid.Planning.SweepFiles;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using CstGrid.Storage.Submission;
using CstGrid.Support;

namespace CstGrid.Bench.Grid;

/// <summary>The time and peak memory of a whole command.</summary>
internal readonly record struct CommandCost(double Seconds, double CpuSeconds, long Megabytes);

/// <summary>An empty grid to measure.</summary>
internal sealed class Rig : IDisposable
{
    private Rig() { }

    public Workspace Files { get; } = new() { IsTimed = true };

    public GridDatabase Database { get; private set; }

    /// <param name="services">Null for SQLite and no broker.</param>
    public static async Task<Rig> CreateAsync(LocalServices services, bool hasBroker = true)
    {
        var rig = new Rig();
        var variables = rig.Files.Variables;
        variables["CSTGRID_DB"] = services?.NewDatabase() ?? rig.Files.PathOf("cstgrid.db");
        variables["CSTGRID_BROKER"] = hasBroker && services is not null ? services.Broker() : "";
        rig.Database = await GridDatabase.OpenAsync(
            DatabaseAddress.Resolve(variables["CSTGRID_DB"]),
            DatabaseUse.Create,
            RetryBudget.Brief,
            default
        );
        return rig;
    }

    public SweepPlan Plan(string name, string instances, string solver, int seeds, bool stopAtOptimum = false)
    {
        var stop = stopAtOptimum ? "true" : "false";
        var file = Files.Write(
            $"{name}.yaml",
            $$"""
            instances: [{generate: hard, {{instances}}}]
            solvers: [{solver: {{solver}}}]
            seeds: {from: 1, to: {{seeds}}}
            stop-at-optimum: {{stop}}
            """
        );
        return SweepFile.Load(Files.PathOf(file), new SolverCatalog([]), _ => { }, default);
    }

    /// <summary>Returns once they have each run a task, so that their start-up is behind them.</summary>
    public async Task StartWorkersAsync(int count)
    {
        var workers = Enumerable.Range(0, count).Select(_ => Files.Start("cstgrid-worker")).ToArray();
        for (var round = 0; !workers.All(HasRunATask); round++)
        {
            await RunAsync(Plan($"warm-up-{round}", "vertices: 100", "tabu", seeds: 5000));
        }

        static bool HasRunATask(RunningProgram worker) =>
            worker.Errors.Contains("task_ended", StringComparison.Ordinal);
    }

    /// <returns>Seconds from the start of storing the plan until its last result is stored.</returns>
    public async Task<double> RunAsync(SweepPlan plan)
    {
        var clock = Stopwatch.StartNew();
        await SubmitAsync(plan);
        while (await PendingAsync() > 0)
        {
            await Task.Delay(100);
        }

        return clock.Elapsed.TotalSeconds;
    }

    public async Task SubmitAsync(SweepPlan plan)
    {
        var transport = new RabbitMqTransport(
            BrokerAddress.Resolve(Files.Variables["CSTGRID_BROKER"], Database.Address),
            Database.GridId,
            RetryBudget.Brief
        );
        await transport.PrepareAsync(default);
        var (id, _) = await SweepSubmission.StoreAsync(Database, plan, priority: null, default);
        await TaskPublisher.PublishAsync(Database, transport, id, default);
    }

    public Task<long> PendingAsync() => NumberAsync($"SELECT sum(end_run - next_run) FROM tasks");

    public Task<long> NumberAsync(FormattableString sql) =>
        Database.ReadAsync(session => session.NumberAsync(sql), default);

    /// <summary>A whole command, start-up included.</summary>
    public Task<CommandCost> TimeAsync(params string[] arguments) => TimeAsync(Files, arguments);

    public static async Task<CommandCost> TimeAsync(Workspace files, string[] arguments, int exitCode = 0)
    {
        var clock = Stopwatch.StartNew();
        var cpuBefore = ProcessStatistics.CpuSecondsOfEndedChildren();
        var program = files.Start("cstgrid", arguments);
        var finished = program.FinishAsync(minutes: 60);
        long peak = 0;
        while (!finished.IsCompleted)
        {
            peak = Math.Max(peak, ProcessStatistics.PeakMegabytes(program.Id));
            await Task.WhenAny(finished, Task.Delay(20));
        }

        (await finished).Expect(exitCode);
        var cpuSeconds = ProcessStatistics.CpuSecondsOfEndedChildren() - cpuBefore;
        return new CommandCost(clock.Elapsed.TotalSeconds, cpuSeconds, peak);
    }

    public void Dispose()
    {
        Database.Dispose();
        Files.Dispose();
    }
}

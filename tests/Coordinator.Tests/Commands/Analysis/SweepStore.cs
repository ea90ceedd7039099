using System.CommandLine;
using System.Text.Json;
using CstGrid.Coordinator.Commands.Analysis;
using CstGrid.Core.Solving;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using CstGrid.Storage.Model;
using CstGrid.Storage.Submission;
using CstGrid.Storage.Tasks;
using CstGrid.Storage.Workers;
using CstGrid.Support;

namespace CstGrid.Coordinator.Tests.Commands.Analysis;

/// <summary>A database into which tests put runs of their own making, by the same calls that a worker uses.</summary>
internal sealed class SweepStore(string address, Workspace workspace)
{
    public string Address => address;

    public Task<GridDatabase> OpenAsync() =>
        GridDatabase.OpenAsync(DatabaseAddress.Resolve(address), DatabaseUse.Create, RetryBudget.Brief, default);

    /// <param name="outcome">Gives the result of each run, or null for one that fails.</param>
    /// <param name="mostRuns">Leaves the sweep unfinished after this many.</param>
    public async Task AddAsync(
        SweepPlan plan,
        Func<PlannedInstance, SolverSetting, long, RunResult?> outcome,
        string cpu = "Test CPU",
        int mostRuns = int.MaxValue
    )
    {
        using var database = await OpenAsync();
        var (sweepId, _) = await SweepSubmission.StoreAsync(database, plan, null, default);
        var worker = new WorkerRow
        {
            Name = "test:1",
            Host = "test",
            Cpu = cpu,
            Runtime = ".NET",
            ProgramVersion = "0",
            StartedAt = DateTime.UtcNow,
        };
        var workerIds = await database.WriteAsync(session => WorkerRegistry.RegisterAsync(session, [worker]), default);
        var positions = (await Pairs($"SELECT id, position FROM sweep_instances")).ToDictionary();
        while (mostRuns > 0 && await database.ClaimAsync(workerIds[0], sweepId) is { } lease)
        {
            var inputs = await database.ReadAsync(session => TaskInputs.ReadAsync(session, lease), default);
            FinishedRun[] finished =
            [
                .. lease
                    .Runs.Take(mostRuns)
                    .Select(key =>
                    {
                        var goal = inputs.Goals[key.SweepInstanceId];
                        var stored = inputs.Settings[key.ParameterSetId];
                        var setting = plan.Settings.First(setting =>
                            (setting.Solver.Name, setting.Parameters.ToJson()) == (stored.Solver, stored.Parameters)
                        );
                        return outcome(plan.Instances[positions[key.SweepInstanceId]], setting, key.Seed) is { } result
                            ? FinishedRun.Done(key, goal, result, keepTree: true)
                            : FinishedRun.Failed(key, goal, "<i>out of memory</i>");
                    }),
            ];
            mostRuns -= finished.Length;
            await lease.ReleaseAsync(new TaskProgress(finished.Length, finished), default);
        }

        Task<List<(int, int)>> Pairs(FormattableString sql) =>
            database.ReadAsync(session => session.ListAsync(sql, row => (row.GetInt32(0), row.GetInt32(1))), default);
    }

    /// <summary>Runs a command in this process, to spare its start-up. Bad input comes out as an exception.</summary>
    public Task<int> InvokeAsync(params string[] arguments)
    {
        var root = new RootCommand();
        AnalysisCommands.All(Plans.Solvers, () => Plans.Solvers).ToList().ForEach(root.Subcommands.Add);
        var parsed = root.Parse([.. arguments, "--db", address]);
        Assert.Empty(parsed.Errors);
        return parsed.InvokeAsync(
            new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
        );
    }

    public async Task<string> TextAsync(params string[] arguments)
    {
        var path = workspace.PathOf(Path.GetRandomFileName() + ".txt");
        Assert.Equal(0, await InvokeAsync([.. arguments, "--output", path]));
        return await File.ReadAllTextAsync(path);
    }

    /// <summary>The text with its line breaks undone, for finding sentences in.</summary>
    public async Task<string> ProseAsync(params string[] arguments) =>
        (await TextAsync(arguments)).Replace('\n', ' ').Trim();

    public async Task<JsonElement[]> RowsAsync(params string[] arguments) =>
        [.. JsonElement.Parse(await TextAsync([.. arguments, "--format", "json"])).EnumerateArray()];
}

internal static class JsonRows
{
    public static double? Number(this JsonElement row, string key) =>
        row.GetProperty(key) is { ValueKind: JsonValueKind.Number } value ? value.GetDouble() : null;

    public static string? Text(this JsonElement row, string key) => row.GetProperty(key).GetString();
}

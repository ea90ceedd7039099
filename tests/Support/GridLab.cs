using System.Data.Common;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;
using CstGrid.Core.Catalog;
using CstGrid.Core.Solving;
using CstGrid.Exact;
using CstGrid.Execution.Messaging;
using CstGrid.FaultyHost;
using CstGrid.Planning.Plans;
using CstGrid.Planning.SweepFiles;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using RabbitMQ.Client;
using Xunit;

namespace CstGrid.Support;

/// <summary>
/// One grid under test: a folder, a database of its own, and the real programs with the scripted solver added.
/// </summary>
public sealed class GridLab : IDisposable
{
    public static readonly SolverCatalog Solvers = new([new ScriptedSolver(), .. ExactSolvers.All]);

    private readonly List<RunningProgram> _workers = [];
    private GridDatabase _database;

    /// <param name="database">Null for SQLite.</param>
    public GridLab(string database = null, string broker = null)
    {
        Files.Variables["CSTGRID_DB"] = database ?? Files.PathOf("cstgrid.db");
        Files.Variables["CSTGRID_BROKER"] = broker ?? "";

        // No stall of a busy machine then costs a worker its task, so each run starts once.
        Files.Variables["CSTGRID_LEASE"] = "2m";
    }

    public GridLab(LocalServices services)
        : this(services.NewDatabase(), services.Broker()) { }

    public Workspace Files { get; } = new();

    public DatabaseAddress Address => DatabaseAddress.Resolve(Files.Variables["CSTGRID_DB"]);

    /// <summary>Writes a sweep of one instance, so that a seed names a run.</summary>
    public string Sweep(int seeds, string name = "s", string solver = "scripted") =>
        Files.Write(
            $"{name}.yaml",
            $$"""
            instances: [{generate: hard, vertices: 40}]
            solvers: [{solver: {{solver}}, iterations: 25}]
            seeds: {from: 1, to: {{seeds}}}
            """
        );

    public RunningProgram Start(params string[] arguments) => Files.Start("CstGrid.FaultyHost", arguments);

    public Task<Outcome> RunAsync(params string[] arguments) => Start(arguments).FinishAsync();

    public async Task<Outcome> SucceedAsync(params string[] arguments) => (await RunAsync(arguments)).Expect(0);

    public RunningProgram StartWorker(params string[] options) => Track(Start(["worker", .. options]));

    /// <summary>The released worker, which lacks the scripted solver.</summary>
    public RunningProgram StartPlainWorker(params string[] options) => Track(Files.Start("cstgrid-worker", options));

    /// <summary>For tests in which a task must be taken back. A live worker may then lose one too.</summary>
    public void ShortenLeases() => Files.Variables["CSTGRID_LEASE"] = "3s";

    /// <summary>From now on a worker counts as alive until it stops, however late its heartbeat is. PostgreSQL only.</summary>
    public Task KeepWorkersAliveAsync() => PostdateAsync("workers");

    /// <summary>Adds an hour to each <c>seen_at</c> that is written to a PostgreSQL table from now on.</summary>
    public Task PostdateAsync(string table) =>
        RowsAsync(
            $"""
            CREATE OR REPLACE FUNCTION postdate() RETURNS trigger LANGUAGE plpgsql
                AS $$ BEGIN NEW.seen_at := NEW.seen_at + 3600000; RETURN NEW; END $$;
            CREATE TRIGGER postdate BEFORE INSERT OR UPDATE OF seen_at ON {table}
                FOR EACH ROW EXECUTE FUNCTION postdate()
            """
        );

    public void Hold(int seed) => Files.Write($"hold-{seed}", "");

    public void Release(int seed) => File.Delete(Files.PathOf($"hold-{seed}"));

    /// <summary>The seeds that the scripted solver has started, in one process or in all.</summary>
    public List<int> Starts(RunningProgram program = null)
    {
        var pattern = program is null ? "starts-*" : $"starts-{program.Id}";
        var lines = Directory.GetFiles(Files.Folder, pattern).SelectMany(File.ReadLines);
        return [.. lines.Select(line => int.Parse(line, CultureInfo.InvariantCulture))];
    }

    public Task UntilStartedAsync(int seed, RunningProgram program = null) =>
        UntilAsync(() => Starts(program).Contains(seed));

    public Task UntilLoggedAsync(RunningProgram program, string text) =>
        UntilAsync(() => program.Errors.Contains(text, StringComparison.Ordinal), text);

    public Task UntilAsync(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = null) =>
        UntilAsync(() => Task.FromResult(condition()), what);

    public async Task UntilAsync(
        Func<Task<bool>> condition,
        [CallerArgumentExpression(nameof(condition))] string what = null
    )
    {
        var waited = Stopwatch.StartNew();
        while (!await condition())
        {
            Assert.True(
                waited.Elapsed < TimeSpan.FromMinutes(3),
                $"Never happened: {what}\n{string.Join("\n", _workers.Select(worker => worker.Errors))}"
            );
            await Task.Delay(100);
        }
    }

    public async Task<GridDatabase> DatabaseAsync()
    {
        var retryBudget = new RetryBudget(TimeSpan.FromMinutes(1));
        _database ??= await GridDatabase.OpenAsync(Address, DatabaseUse.Create, retryBudget, default);
        return _database;
    }

    /// <summary>Each row's values joined by spaces.</summary>
    public async Task<List<string>> RowsAsync(string sql)
    {
        var database = await DatabaseAsync();
        var query = FormattableStringFactory.Create(sql);
        return await database.ReadAsync(session => session.ListAsync(query, JoinValues), default);
    }

    public async Task<long> NumberAsync(string sql) =>
        long.Parse((await RowsAsync(sql)).Single(), CultureInfo.InvariantCulture);

    /// <summary>Waits for two of the one busy worker. By the second it has acted on what it saw after the first.</summary>
    public async Task UntilNextCheckpointsAsync()
    {
        const string LeaseEnd = "SELECT due_at FROM tasks WHERE state = 'leased'";
        for (var checkpoint = 0; checkpoint < 2; checkpoint++)
        {
            var before = await NumberAsync(LeaseEnd);
            await UntilAsync(async () => await NumberAsync(LeaseEnd) != before);
        }
    }

    public Task UntilNoTaskIsLeftAsync() =>
        UntilAsync(async () => await NumberAsync("SELECT count(*) FROM tasks") == 0);

    /// <summary>
    /// Waits for the end, then checks for exactly the planned runs, each with the result that it gives outside any
    /// grid.
    /// </summary>
    public async Task ExpectUndisturbedResultsAsync(string name = "s")
    {
        var openTasks = $"SELECT count(*) FROM tasks JOIN sweeps s ON s.id = sweep_id WHERE s.name = '{name}'";
        await UntilAsync(async () => await NumberAsync(openTasks) == 0);
        var plan = SweepFile.Load(Files.PathOf($"{name}.yaml"), Solvers, _ => { }, default);
        var expected =
            from planned in plan.Instances
            from setting in plan.Settings
            from seed in plan.Seeds
            select UndisturbedRow(planned, setting, seed);
        var stored = await RowsAsync(
            $"""
            SELECT instance, solver, seed, status, objective, iterations, iterations_to_best
            FROM run_results WHERE sweep = '{name}'
            """
        );
        Assert.Equal(expected.Order(StringComparer.Ordinal), stored.Order(StringComparer.Ordinal));
        Assert.Equal(stored.Count, await NumberAsync($"SELECT total_runs FROM sweeps WHERE name = '{name}'"));
    }

    /// <summary>Gives <paramref name="act"/> a channel and the name of this grid's queue.</summary>
    public async Task<T> OnQueueAsync<T>(Func<IChannel, string, Task<T>> act)
    {
        var transport = new RabbitMqTransport(
            BrokerAddress.Resolve(Files.Variables["CSTGRID_BROKER"], Address),
            (await DatabaseAsync()).GridId,
            RetryBudget.Brief
        );
        await using var connection = await transport.ConnectAsync(default);
        await using var channel = await connection.CreateChannelAsync();
        return await act(channel, transport.Queue);
    }

    public void Dispose()
    {
        _database?.Dispose();
        Files.Dispose();
    }

    private static string JoinValues(DbDataReader row)
    {
        var values = Enumerable.Range(0, row.FieldCount).Select(row.GetValue);
        return string.Join(' ', values.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture)));
    }

    private static string UndisturbedRow(PlannedInstance planned, SolverSetting setting, long seed)
    {
        var solver = setting.Solver;
        var unscripted = solver is ScriptedSolver ? Solvers.Find(solver.Problem, "tabu") : solver;
        var result = SolverRunner.Run(planned.Instance, setting with { Solver = unscripted }, seed, new RunOptions());
        var outcome = $"{result.Objective} {result.Iterations} {result.Best?.Iteration}";
        return $"{planned.Name} {solver.Name} {seed} done {outcome}";
    }

    private RunningProgram Track(RunningProgram worker)
    {
        _workers.Add(worker);
        return worker;
    }
}

using CstGrid.Core.Graphs;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Planning.Plans;
using CstGrid.Support;
using static CstGrid.Coordinator.Tests.Commands.Analysis.Plans;

namespace CstGrid.Coordinator.Tests.Commands.Analysis;

[CollectionDefinition(nameof(StoredSweeps))]
public sealed class StoredSweepsDefinition : ICollectionFixture<StoredSweeps>;

/// <summary>The same sweeps in both kinds of database.</summary>
public sealed class StoredSweeps : IAsyncLifetime, IDisposable
{
    internal static readonly string[] AwkwardNames = ["=1+1", "<b>x</b>", "[red]", "a_b&c"];

    private readonly SharedServices _services = new();
    private readonly Lazy<Task<SweepStore>> _postgres;

    public StoredSweeps() => _postgres = new(() => Task.Run(() => FillAsync(_services.NewDatabase())));

    internal Workspace Workspace { get; } = new();

    internal SweepStore Sqlite { get; private set; }

    /// <summary>Started on first use, so that the other tests need no server.</summary>
    internal SweepStore Postgres => _postgres.Value.GetAwaiter().GetResult();

    internal SweepStore this[string kind] => kind == "sqlite" ? Sqlite : Postgres;

    public async Task InitializeAsync() => Sqlite = await FillAsync(Workspace.PathOf("cstgrid.db"));

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        _services.Dispose();
        Workspace.Dispose();
    }

    private async Task<SweepStore> FillAsync(string address)
    {
        var store = new SweepStore(address, Workspace);
        var five = Plan("five", [Hard(40)], [Setting("tabu")], seeds: 5);
        await store.AddAsync(five, (_, _, seed) => FiveRuns(seed));
        await AddAwkwardAsync(store);

        var regret = Plan(
            "regret",
            [Triangle("wide", 990), Triangle("settled", 0)],
            [SolverSetting.Parse(new ForeignSolver())],
            seeds: 2
        );
        await store.AddAsync(regret, RegretRun);

        var real = Plan(
            "real",
            [Hard(20, 1), Hard(20, 2), Hard(10)],
            [Setting("tabu add-tenure=0 iterations=60"), Setting("tabu iterations=60")],
            seeds: 3
        );
        await store.AddAsync(real, Solve);
        await RevisedSweeps.AddToAsync(store);
        return store;
    }

    // The optimum is 20: three runs reach it, one misses it and one fails.
    private static RunResult? FiveRuns(long seed) =>
        seed switch
        {
            1 => Run((0, 30), (4, 21), (10, 20)),
            2 => Run((0, 30), (20, 20)),
            3 => Run((0, 30), (6, 21), (60, 20)),
            4 => Run((0, 30), (50, 22)),
            _ => null,
        };

    // Unfinished, on two CPUs, with failures, runs without a tree, a beaten optimum and one that is only declared.
    private static async Task AddAwkwardAsync(SweepStore store)
    {
        long?[] declaredOptima = [105, 100, null, null];
        var instances = AwkwardNames.Select((name, index) => Ring(name, 5 + index, declaredOptima[index])).ToArray();
        var plan = Plan(
            "awkward",
            instances,
            [Setting("tabu time-limit=2s"), Setting("tabu time-limit=0.5s add-tenure=5"), Setting("random")],
            seeds: 6
        );
        await store.AddAsync(plan, Outcome, cpu: "Old CPU", mostRuns: 30);
        await store.AddAsync(plan, Outcome, cpu: "New CPU", mostRuns: 35);

        static RunResult? Outcome(PlannedInstance instance, SolverSetting setting, long seed) =>
            seed switch
            {
                2 => null,
                3 => Run(),
                _ => Run((0, 150), (seed * 7, setting.Solver.Name == "random" ? 110 : 100 + (seed % 4))),
            };
    }

    private static PlannedInstance Triangle(string name, long width) =>
        new(
            name,
            name,
            "{}",
            new Instance(
                new Graph(3, [0, 1, 2], [1, 2, 0]),
                new IntervalCosts([10, 20, 30], [10 + width, 20 + width, 30 + width], decimals: 2)
            ),
            null,
            null
        );

    private static RunResult RegretRun(PlannedInstance instance, SolverSetting setting, long seed) =>
        Run((seed, (instance.Name == "wide" ? 980 : 0) + (10 * (seed - 1))));

    /// <summary>A solver that the program reading the results does not have.</summary>
    private sealed class ForeignSolver : ISolver
    {
        public string Name => "foreign";

        public Problem Problem => Problem.Regret;

        public string Description => "";

        public IReadOnlyList<Parameter> Parameters { get; } = [new("cooling", ParameterKind.Number, 0.5m, 0, 1, "")];

        public double EstimateSeconds(int vertices, int edges, ParameterSet parameters) => 1e-3;

        public Solution Solve(Instance instance, ParameterSet parameters, long seed, RunMonitor monitor) =>
            throw new NotSupportedException();
    }
}

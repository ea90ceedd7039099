using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Exact;
using CstGrid.Planning.Plans;
using CstGrid.Planning.Spaces;
using CstGrid.Planning.SweepFiles;
using CstGrid.Support;

namespace CstGrid.Planning.Tests;

/// <summary>Loads sweep files from a scratch folder.</summary>
public abstract class SweepTest : IDisposable
{
    protected const string Triangle = "1 2\n2 3\n1 3\n";
    protected const string OneInstance = "instances: [{generate: hard, vertices: 10}]\n";
    protected const string OneSolver = "solvers: [tabu]\n";

    private protected static SolverCatalog Solvers { get; } = new(ExactSolvers.All);

    private protected virtual SolverCatalog Catalog => Solvers;

    private protected Workspace Folder { get; } = new();

    protected List<string> Notices { get; } = [];

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static string[] Names(SweepPlan plan) => [.. plan.Instances.Select(instance => instance.Name)];

    private protected static string[] Runs(SweepPlan plan) =>
        [
            .. from instance in plan.Instances.Index()
            from setting in plan.Settings.Index()
            from seed in plan.Seeds.Index()
            where plan.Includes(instance.Index, setting.Index, seed.Index)
            select $"{instance.Item.Name} {setting.Item} {seed.Item}",
        ];

    private protected SweepPlan Load(string yaml) => LoadPath(Folder.PathOf(Folder.Write("study.yaml", yaml)));

    private protected SweepPlan LoadPath(string path) =>
        SweepFile.Load(path, Catalog, Notices.Add, CancellationToken.None);

    private protected TuningPlan LoadTuning(string yaml) =>
        SweepFile.LoadTuning(Folder.PathOf(Folder.Write("study.yaml", yaml)), Catalog, Notices.Add, default);

    /// <summary>Each as "line: cause".</summary>
    protected string[] Mistakes(string yaml) => Mistakes(() => Load(yaml));

    protected string[] Mistakes(Func<object> load) =>
        Assert
            .Throws<InputException>(load)
            .Message.Replace(Folder.PathOf("study.yaml") + ":", "", StringComparison.Ordinal)
            .Split('\n');
}

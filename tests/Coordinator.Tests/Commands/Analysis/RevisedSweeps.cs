using CstGrid.Core.Parameters;
using CstGrid.Core.Solving;
using CstGrid.Planning.Plans;
using CstGrid.Support;
using static CstGrid.Coordinator.Tests.Commands.Analysis.Plans;
using static CstGrid.Support.ChoosingSolver;

namespace CstGrid.Coordinator.Tests.Commands.Analysis;

/// <summary>Sweeps of outside solvers, none of which the commands' catalog knows.</summary>
internal static class RevisedSweeps
{
    // The older sorts last by name.
    public const string Old = "f00dfeed0001";
    public const string New = "0badcafe0002";

    public static async Task AddToAsync(SweepStore store)
    {
        // The edit also reorders the choices.
        await store.AddAsync(Revised(Anneal(Old, "linear", "geometric")), RevisedRun);
        await store.AddAsync(Revised(Anneal(New, "geometric", "linear")), RevisedRun);
        await store.AddAsync(Plan("choices", [Hard(20)], ChoiceSettings(), seeds: 2), ChoiceRun);
    }

    private static ChoosingSolver Anneal(string revision, params string[] coolings) =>
        new("anneal", revision, Choice("cooling", coolings));

    private static SweepPlan Revised(ChoosingSolver anneal) =>
        Plan(
            "revised",
            [Hard(20), Hard(40)],
            [.. Sweep(anneal, "cooling", "linear", "geometric"), Setting("random")],
            seeds: 8
        );

    // With seed 1 the sets are 0 (new, geometric), 1 (new, linear), 2, 3 (old) and 6 (random) above the optimum.
    private static RunResult RevisedRun(PlannedInstance instance, SolverSetting setting, long seed)
    {
        var ofRevision = setting.Solver.Revision switch
        {
            New => 0,
            Old => 2,
            _ => 6,
        };
        var ofCooling = setting.ToString().Contains("linear", StringComparison.Ordinal) ? 1 : 0;
        var optimum = instance.Instance.Graph.VertexCount / 2;
        return Run((0, 2 * optimum), (10 * seed, optimum + ofRevision + ofCooling + ((seed + 1) % 2)));
    }

    private static IEnumerable<SolverSetting> ChoiceSettings()
    {
        var odd = new ChoosingSolver("odd", New, Choice("mode", AwkwardChoices));
        var timed = new ChoosingSolver("timed", New, Number("mode", ParameterKind.Duration));
        string[] ourNames = ["vertices", "runs", "target", "status", "stop-at", "solver-revision"];
        var clash = new ChoosingSolver("clash", New, [.. ourNames.Select(name => Choice(name, "mine", "other"))]);
        var pair = new ChoosingSolver(
            "pair",
            New,
            Choice("mode", AwkwardChoices),
            Choice("start", "a-rather-long-name-for-a-way-to-start", "random")
        );
        return
        [
            .. Sweep(odd, "mode", [.. AwkwardChoices]),
            .. Sweep(timed, "mode", "500ms", "1", "10", "2"),
            .. Sweep(clash, "runs", "mine", "other"),
            .. from mode in AwkwardChoices
            from start in pair.Parameters[1].Choices
            select SolverSetting.Parse(pair, ("mode", mode), ("start", start)),
        ];
    }

    private static RunResult ChoiceRun(PlannedInstance instance, SolverSetting setting, long seed)
    {
        var length = setting.ToString().Length;
        return Run((0, 18), (length, 10 + ((seed - 1) * (length % 5))));
    }

    private static IEnumerable<SolverSetting> Sweep(ISolver solver, string name, params string[] values) =>
        values.Select(value => SolverSetting.Parse(solver, (name, value)));
}

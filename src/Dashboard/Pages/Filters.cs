using CstGrid.Analysis.Comparisons;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Reports;
using CstGrid.Analysis.SingleRuns;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Dashboard.Reading;
using CstGrid.Exact;
using CstGrid.Storage.Results;

namespace CstGrid.Dashboard.Pages;

/// <summary>Applies an address to a sweep as the commands apply their flags.</summary>
/// <remarks>A mistake in it is an <see cref="InputException"/>.</remarks>
internal static class Filters
{
    private static readonly SolverCatalog Solvers = new(ExactSolvers.All);

    public static Selection Whole(SweepSnapshot snapshot) => Selection.Of(snapshot, Solvers, conditions: []);

    public static Selection Select(SweepSnapshot snapshot, PageAddress address) =>
        Selection.Of(snapshot, Solvers, [.. address.All("where").Select(Condition)]);

    public static Task<Report> ReportAsync(SweepSnapshot snapshot, PageAddress address) =>
        Report.OfAsync(
            Select(snapshot, address),
            Target.Parse(address["target"]),
            address.Choice<Metric>("metric"),
            address.Choice<SampleUnit>("unit"),
            ViewCache.MostReadsAtOnce
        );

    /// <summary>The best of all trees of the address's instance, whatever its filters.</summary>
    public static Task<BestTree> BestTreeAsync(SweepSnapshot snapshot, PageAddress address)
    {
        var instance = address["instance"] ?? throw new InputException("the address names no instance");
        return BestTree.FindAsync(Selection.Of(snapshot, Solvers, [("instance", instance)]));
    }

    private static (string Column, string Values) Condition(string text) =>
        text.Split('=', 2) is [var column, var values]
            ? (column, values)
            : throw new InputException($"a filter must look like add-tenure=10, not '{text}'");
}

using CstGrid.Core.Problems;
using CstGrid.Core.Solving;
using CstGrid.Planning.Fields;

namespace CstGrid.Planning.Plans;

/// <summary>A checked sweep file.</summary>
/// <remarks>Its runs are instances × settings × seeds, less those excluded; no list holds a duplicate.</remarks>
/// <param name="Text">The file as its author wrote it.</param>
/// <param name="Includes">Says, by positions in the three lists, whether a run is planned.</param>
public sealed record SweepPlan(
    string Name,
    Problem Problem,
    string Text,
    bool StopAtOptimum,
    IReadOnlyList<PlannedInstance> Instances,
    IReadOnlyList<SolverSetting> Settings,
    IReadOnlyList<long> Seeds,
    Func<int, int, int, bool> Includes
)
{
    /// <summary>The limit on instances × settings × seeds, before exclusions.</summary>
    public const int MaxRuns = 100_000_000;

    public ProveRule Prove { get; init; } = ProveRule.None;

    /// <exception cref="Core.InputException">No sweep file could have this name.</exception>
    public static string CheckName(string name) => FieldReading.CheckName(name);
}

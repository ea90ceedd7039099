using CstGrid.Core.Problems;
using CstGrid.Core.Solving;

namespace CstGrid.Planning.Plans;

/// <summary>A checked sweep file. Its runs are instances × settings × seeds, less those excluded; no list holds a duplicate.</summary>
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
}

/// <param name="Name">Unique within the plan.</param>
/// <param name="Group">Shared by the copies of one generated instance; a file is its own group.</param>
/// <param name="Attributes">A JSON object of what else describes it: its generator and that generator's parameters, or its file.</param>
/// <param name="ProvenOptimum">Known by construction.</param>
/// <param name="DeclaredOptimum">Stated in the sweep file, in the instance's units.</param>
public sealed record PlannedInstance(
    string Name,
    string Group,
    string Attributes,
    Instance Instance,
    long? ProvenOptimum,
    long? DeclaredOptimum
);

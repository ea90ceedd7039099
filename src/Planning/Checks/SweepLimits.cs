namespace CstGrid.Planning.Checks;

/// <summary>
/// Each is checked before what it limits is made. The limit on runs is <see cref="Plans.SweepPlan.MaxRuns"/>.
/// </summary>
internal static class SweepLimits
{
    public const int MaxFileBytes = 2 * 1024 * 1024;
    public const int MaxDepth = 32;
    public const int MaxYamlValues = 250_000;
    public const int MaxNameLength = 200;
    public const int MaxInstances = 1_000_000;
    public const int MaxSettings = 100_000;
    public const int MaxSeeds = 10_000_000;

    /// <summary>Over all instances, which the coordinator holds in memory together.</summary>
    public const int MaxEdges = 100_000_000;

    /// <summary>Exclusions × (instances + parameter sets + seeds).</summary>
    public const int MaxExclusionTests = 200_000_000;
}

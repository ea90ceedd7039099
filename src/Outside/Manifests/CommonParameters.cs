using CstGrid.Core.Parameters;

namespace CstGrid.Outside.Manifests;

/// <summary>The parameters that every outside solver has.</summary>
internal static class CommonParameters
{
    public static Parameter TimeLimit { get; } =
        Budget.TimeLimit with
        {
            Default = 60,
            Help = "The CPU time of the program and its children, after which they get SIGTERM.",
        };

    public static Parameter Memory { get; } =
        new(
            "memory-mb",
            ParameterKind.Whole,
            Default: 4096,
            Min: 1,
            Max: 100_000_000,
            "The resident memory of the program and its children, beyond which the run fails."
        );
}

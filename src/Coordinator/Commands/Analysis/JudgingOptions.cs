using System.CommandLine;
using CstGrid.Analysis.Comparisons;
using CstGrid.Analysis.Judging;

namespace CstGrid.Coordinator.Commands.Analysis;

/// <summary>The flags that say what counts as a success, and how parameter sets are ranked.</summary>
internal static class JudgingOptions
{
    public static Option<string?> Target { get; } =
        new("--target")
        {
            Description =
                "What counts as a success: a gap such as 5% or +2, or an objective such as 120 "
                + "[default: the optimum, or else the best known value]",
        };

    public static Option<Metric?> Metric { get; } =
        Choice<Metric>(
            "--metric",
            "Rank by the final error, or by the effort to reach the target "
                + "[default: error; seconds with --target or when errors cannot tell the best sets apart]"
        );

    public static Option<SampleUnit?> Unit { get; } =
        Choice<SampleUnit>(
            "--unit",
            "What counts as one observation "
                + $"[default: instance, or run with fewer than {Comparison.FewestInstancesAsUnits} instances]"
        );

    public static Target TargetOf(ParseResult parsed) => CstGrid.Analysis.Judging.Target.Parse(parsed.GetValue(Target));

    private static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        string[] words = [.. Enum.GetNames<T>().Select(word => word.ToLowerInvariant())];
        var option = new Option<T?>(name) { HelpName = string.Join('|', words), Description = description };
        return option.AcceptOnlyFromAmong(words);
    }
}

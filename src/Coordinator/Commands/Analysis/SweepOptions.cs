using System.CommandLine;
using CstGrid.Analysis.Comparisons;
using CstGrid.Analysis.Judging;
using CstGrid.Coordinator.Cli;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Storage.Results;

namespace CstGrid.Coordinator.Commands.Analysis;

/// <summary>The arguments that the commands on a sweep's results share.</summary>
internal static class SweepOptions
{
    private static readonly Argument<string> Name = new("name") { Description = "The sweep's name" };
    private static readonly Option<string[]> Instance = new("--instance")
    {
        HelpName = "name",
        Description = "Only this instance",
    };
    private static readonly Option<string[]> Solver = new("--solver")
    {
        HelpName = "name",
        Description = "Only this solver",
    };
    private static readonly Option<string[]> Where = new("--where")
    {
        HelpName = "column=values",
        Description =
            "Only runs with these values of an instance or parameter column, such as add-tenure=5,10; may be repeated",
    };

    public static Option<string?> Target { get; } =
        new("--target")
        {
            Description =
                "What counts as a success: a gap such as 5% or +2, or an objective such as 120 [default: the optimum, or else the best known value]",
        };

    public static Option<Metric?> Metric { get; } =
        Choice<Metric>(
            "--metric",
            "Rank by the final error, or by the effort to reach the target [default: error; seconds with --target or when several sets always reach the target]"
        );

    public static Option<SampleUnit?> Unit { get; } =
        Choice<SampleUnit>(
            "--unit",
            $"What counts as one observation [default: instance, or run with fewer than {Comparison.FewestInstancesAsUnits} instances]"
        );

    /// <summary>A command on one sweep, or on the part of it that the user's conditions choose.</summary>
    public static Command Command(string name, string description, params IEnumerable<Option> options)
    {
        var command = new Command(name, description) { Name };
        foreach (var option in options.Concat([Instance, Solver, Where]))
        {
            command.Options.Add(option);
        }

        return command.WithConnectionOptions();
    }

    public static async Task<T> ReadAsync<T>(
        ParseResult parsed,
        SolverCatalog solvers,
        Func<Selection, Task<T>> work,
        CancellationToken cancellation
    )
    {
        (string, string)[] conditions =
        [
            .. (parsed.GetValue(Instance) ?? []).Select(name => ("instance", name)),
            .. (parsed.GetValue(Solver) ?? []).Select(name => ("solver", name)),
            .. (parsed.GetValue(Where) ?? []).Select(Condition),
        ];
        using var database = await ConnectionOptions.OpenAsync(parsed, cancellation);
        return await SweepSnapshot.ReadAsync(
            database,
            parsed.GetRequiredValue(Name),
            snapshot => work(Selection.Of(snapshot, solvers, conditions)),
            cancellation
        );
    }

    public static Target TargetOf(ParseResult parsed) => CstGrid.Analysis.Judging.Target.Parse(parsed.GetValue(Target));

    private static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        string[] words = [.. Enum.GetNames<T>().Select(word => word.ToLowerInvariant())];
        return new Option<T?>(name)
        {
            HelpName = string.Join('|', words),
            Description = description,
        }.AcceptOnlyFromAmong(words);
    }

    private static (string, string) Condition(string text) =>
        text.Split('=', 2) is [var column, var values]
            ? (column, values)
            : throw new InputException($"--where must look like add-tenure=10, not '{text}'");
}

using System.CommandLine;
using System.CommandLine.Parsing;
using CstGrid.Analysis.Judging;
using CstGrid.Coordinator.Cli;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Storage.Results;

namespace CstGrid.Coordinator.Commands.Analysis;

/// <summary>The arguments that choose a sweep, or a part of one.</summary>
internal static class SelectionOptions
{
    private static readonly Argument<string> Name = new("name") { Description = "The sweep's name" };
    private static readonly Argument<string[]> Names = new("name")
    {
        Description = "The sweep's name, or several to take as one",
        Arity = ArgumentArity.OneOrMore,
        Validators = { RefuseUnknownFlags },
    };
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

    /// <summary>A command that takes these arguments after its own options.</summary>
    public static Command NewCommand(
        string name,
        string description,
        IEnumerable<Option> options,
        bool takesSeveral = false
    )
    {
        var command = new Command(name, description) { takesSeveral ? Names : Name };
        foreach (var option in options.Concat([Instance, Solver, Where]))
        {
            command.Options.Add(option);
        }

        return command.WithConnectionOptions();
    }

    /// <param name="work">Runs while the database is open, and sees it as it was at one moment.</param>
    public static Task<T> ReadAsync<T>(
        ParseResult parsed,
        SolverCatalog solvers,
        Func<Selection, Task<T>> work,
        CancellationToken cancellation
    ) => ReadAsync(parsed, solvers, checkSize: null, work, cancellation);

    /// <param name="checkSize">May refuse a sweep by its name and number of runs, where all of them are chosen.</param>
    public static async Task<T> ReadAsync<T>(
        ParseResult parsed,
        SolverCatalog solvers,
        Action<string, long>? checkSize,
        Func<Selection, Task<T>> work,
        CancellationToken cancellation
    )
    {
        (string Column, string Values)[] conditions =
        [
            .. (parsed.GetValue(Instance) ?? []).Select(name => ("instance", name)),
            .. (parsed.GetValue(Solver) ?? []).Select(name => ("solver", name)),
            .. (parsed.GetValue(Where) ?? []).Select(ParseCondition),
        ];
        using var database = await ConnectionOptions.OpenAsync(parsed, cancellation);
        return await SweepSnapshot.ReadAsync(
            database,
            NamesIn(parsed),
            conditions.Length == 0 ? checkSize : null,
            snapshot => work(Selection.Of(snapshot, solvers, conditions)),
            cancellation
        );
    }

    // A mistyped flag would otherwise pass for one more name.
    private static void RefuseUnknownFlags(ArgumentResult names)
    {
        foreach (var token in names.Tokens.Skip(1).Where(token => token.Value.StartsWith('-')))
        {
            names.AddError($"Unrecognized command or argument '{token.Value}'.");
        }
    }

    private static string[] NamesIn(ParseResult parsed) =>
        parsed.CommandResult.Command.Arguments.Contains(Names)
            ? parsed.GetRequiredValue(Names)
            : [parsed.GetRequiredValue(Name)];

    private static (string Column, string Values) ParseCondition(string text)
    {
        var sides = text.Split('=', 2);
        if (sides.Length != 2)
        {
            throw new InputException($"--where must look like add-tenure=10, not '{text}'");
        }

        return (sides[0], sides[1]);
    }
}

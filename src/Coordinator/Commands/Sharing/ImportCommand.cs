using System.CommandLine;
using CstGrid.Coordinator.Cli;
using CstGrid.Core;
using CstGrid.Planning.Plans;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using CstGrid.Storage.Transfer.Import;

namespace CstGrid.Coordinator.Commands.Sharing;

internal static class ImportCommand
{
    private static readonly Argument<string> Source = new("file")
    {
        Description = "An export, or any other SQLite database of CstGrid; it is left as it is",
    };
    private static readonly Argument<string[]> Names = new("name")
    {
        Description = "The sweeps to take [default: all]",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private static readonly Option<string?> As = new("--as")
    {
        HelpName = "name",
        Description = "Store the one imported sweep under this name",
    };
    private static readonly Option<bool> KeepStored = new("--keep-stored")
    {
        Description = "Where runs disagree, keep the stored ones and import the rest",
    };

    public static Command Create()
    {
        var command = new Command("import", "Bring in a file's sweeps, joining each to the one of its name.")
        {
            Source,
            Names,
            As,
            KeepStored,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(Source);
        var name = parsed.GetValue(As) is { } given ? SweepPlan.CheckName(given) : null;
        var address = ConnectionOptions.DatabaseOf(parsed);
        if (address is SqliteAddress home && File.Exists(path) && OutputFile.AreSame(home.FullPath, path))
        {
            throw new InputException($"cannot import '{path}' into itself; name the receiving database with --db");
        }

        // The file is checked first, so that a bad one leaves no empty database behind.
        using var file = await ImportFile.OpenAsync(path, parsed.GetValue(Names) ?? [], cancellation);
        if (name is not null && file.SweepCount > 1)
        {
            throw new InputException($"--as names one sweep, not {file.SweepCount}; give its name after the file's");
        }

        using var database = await GridDatabase.OpenAsync(address, DatabaseUse.Create, RetryBudget.Brief, cancellation);
        var import = new SweepImport(database, file) { Name = name, KeepsStored = parsed.GetValue(KeepStored) };
        try
        {
            foreach (var sweep in await import.StoreAsync(cancellation))
            {
                ImportReport.Print(sweep);
            }
        }
        catch (RunsDisagreeException refusal)
        {
            throw new InputException(ImportReport.DescribeRefusal(refusal.Sweeps));
        }

        return ExitCode.Done;
    }
}

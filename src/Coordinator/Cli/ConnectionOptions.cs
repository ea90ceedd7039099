using System.CommandLine;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;

namespace CstGrid.Coordinator.Cli;

/// <summary>
/// The flags that name the servers. Every command on sweeps takes both, so that a script can pass them to all.
/// </summary>
internal static class ConnectionOptions
{
    public static Option<string?> Database { get; } =
        new("--db")
        {
            HelpName = "database",
            Description =
                "A SQLite file, a postgres:// URL or an Npgsql string [default: CSTGRID_DB, or else cstgrid.db]",
        };

    public static Option<string?> Broker { get; } =
        new("--broker")
        {
            HelpName = "url",
            Description = "An amqp:// or amqps:// URL [default: CSTGRID_BROKER, or else workers in this process]",
        };

    public static Command WithConnectionOptions(this Command command)
    {
        command.Options.Add(Database);
        command.Options.Add(Broker);
        return command;
    }

    public static DatabaseAddress DatabaseOf(ParseResult parsed) => DatabaseAddress.Resolve(parsed.GetValue(Database));

    /// <summary>Opens the database, which must exist already.</summary>
    public static Task<GridDatabase> OpenAsync(ParseResult parsed, CancellationToken cancellation) =>
        GridDatabase.OpenAsync(DatabaseOf(parsed), DatabaseUse.Existing, RetryBudget.Brief, cancellation);
}

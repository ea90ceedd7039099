using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Npgsql;

namespace CstGrid.Storage.Connecting;

/// <summary>Tells PostgreSQL's faults that pass from settings that cannot work. A fault in our SQL is neither.</summary>
internal static partial class PostgresFaults
{
    // The classes of SQLSTATE for the connection, rollbacks, resources, locks, the operator, the system and snapshots.
    private static readonly string[] PassingClasses = ["08", "40", "53", "55", "57", "58", "72"];

    // A read-only server, and the time-outs for an idle transaction and a long one.
    private static readonly string[] PassingStates = ["25006", "25P03", "25P04"];

    public static bool IsTransient(Exception failure) =>
        !IsRefusal(failure) && ServerException.Chain(failure).Any(IsPassingCause);

    public static bool IsRefusal(Exception failure) =>
        Find<ConnectException>(failure)?.IsRefusal
        ?? StateOf(failure) is PostgresErrorCodes.InsufficientPrivilege or PostgresErrorCodes.InvalidSchemaName;

    /// <summary>For a failure to open a connection, where whatever is not a refusal passes.</summary>
    public static bool RefusesLogin(Exception failure) =>
        failure switch
        {
            PostgresException { SqlState: PostgresErrorCodes.ProtocolViolation } pooler => PoolerRefusal()
                .IsMatch(pooler.MessageText),

            // The login, the database's name, a privilege, or a wrong name or value in the startup options.
            PostgresException server => server.SqlState[..2] is "28" or "3D" or "42" or "22" or "0A"
                || server.SqlState == PostgresErrorCodes.CantChangeRuntimeParam,
            NpgsqlException { InnerException: null } => ClientRefusal().IsMatch(failure.Message),

            // The client's certificate or key cannot be read, or the settings contradict each other.
            FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException => true,
            CryptographicException or ArgumentException or NotSupportedException => true,
            _ => ServerException.IsTlsRefusal(failure),
        };

    public static string? StateOf(Exception failure) => Find<PostgresException>(failure)?.SqlState;

    private static bool IsPassingCause(Exception cause) =>
        cause switch
        {
            PostgresException { SqlState: var state } => PassingClasses.Contains(state[..2])
                || PassingStates.Contains(state),
            NpgsqlException { IsTransient: true } or ConnectException or SocketException => true,
            _ => false,
        };

    private static T? Find<T>(Exception failure)
        where T : Exception => ServerException.Chain(failure).OfType<T>().FirstOrDefault();

    // PgBouncer gives one code to all its errors.
    [GeneratedRegex(
        "authentication failed|auth failed|no such (database|user)|does not exist|login rejected|SSL required"
            + "|unsupported startup parameter|^not allowed"
    )]
    private static partial Regex PoolerRefusal();

    [GeneratedRegex(
        "No password|No username|SSL connection requested|ChannelBinding|SCRAM-SHA|authentication method|G[GS]S",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ClientRefusal();
}

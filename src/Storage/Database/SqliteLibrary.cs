using System.Runtime.InteropServices;
using CstGrid.Storage.Connecting;

namespace CstGrid.Storage.Database;

/// <summary>Loads SQLite's native library ahead of its first use, whose failure would not say why.</summary>
internal static class SqliteLibrary
{
    public static void Load(string name = "e_sqlite3")
    {
        try
        {
            NativeLibrary.Load(name, typeof(SqliteLibrary).Assembly, searchPath: null);
        }
        catch (Exception failure) when (failure is DllNotFoundException or BadImageFormatException)
        {
            // After a line of advice, the runtime lists what became of each path that it tried.
            var reason = failure
                .Message.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Skip(1)
                .FirstOrDefault(line => !line.Contains("No such file", StringComparison.OrdinalIgnoreCase));
            throw new ServerException(
                $"cannot load SQLite's library {name}: {reason ?? "it is missing"}. On Linux it needs glibc 2.28; "
                    + $"install CstGrid again on this machine, or set {DatabaseAddress.Variable} to a PostgreSQL URL",
                failure
            )
            {
                IsRefusal = true,
            };
        }
    }
}

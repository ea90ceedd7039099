using CstGrid.Core;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Control;
using CstGrid.Storage.Database;
using CstGrid.Storage.Results;
using CstGrid.Storage.Tunings;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace CstGrid.Storage.Transfer.Export;

/// <summary>Writes sweeps, as of one moment, into a new SQLite file that appears whole or not at all.</summary>
public static class SweepExport
{
    // SQLite would take what it finds under these names for part of the new file.
    private static readonly string[] Companions = ["-wal", "-journal"];

    /// <exception cref="InputException">A sweep is unknown, or no new file can be made at the path.</exception>
    public static async Task<IReadOnlyList<ExportedSweep>> WriteAsync(
        GridDatabase database,
        IReadOnlyList<string> names,
        string path,
        CancellationToken cancellation
    )
    {
        var temporary = Reserve(path);
        try
        {
            var sweeps = await database.ReadAsync(CopyAsync, cancellation);
            File.Move(temporary, path, overwrite: false);
            return sweeps;
        }
        finally
        {
            Delete(temporary);
        }

        async Task<IReadOnlyList<ExportedSweep>> CopyAsync(Session source)
        {
            using var moment = new ReadTransaction(source.Command(""), database.Address);
            List<int> ids = [];
            foreach (var name in names.Distinct())
            {
                ids.Add(await source.SweepIdAsync(name));
            }

            var heldOut = await HeldOutSweep.FindAllAsync(source, ids);
            ids = [.. ids.Union(heldOut.Keys)];
            try
            {
                // An earlier try may have got part of the way.
                Delete(temporary);
                using var file = new SqliteDialect(new SqliteAddress(temporary, journal: "delete"), DatabaseUse.Create);
                await file.PrepareAsync(cancellation);
                var written = await file.WriteAsync(
                    target => new SweepCopy(source, target, ids).WriteAsync(),
                    inTransaction: true,
                    cancellation
                );
                return
                [
                    .. written.Zip(ids, (sweep, id) =>
                        sweep with
                        {
                            Tuning = heldOut.GetValueOrDefault(id)?.TuningName,
                        }
                    ),
                ];
            }
            catch (SqliteException failure) when (failure.SqliteErrorCode is SQLITE_FULL or SQLITE_IOERR)
            {
                throw new IOException($"cannot write '{path}': {failure.Message}");
            }
        }
    }

    /// <returns>A new file in the same folder.</returns>
    private static string Reserve(string path)
    {
        if (path is "" or "-")
        {
            throw Refusal("a database needs the name of a file");
        }

        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw Refusal("it is a folder");
        }

        if (Path.Exists(path))
        {
            throw Refusal("it exists; delete it, or choose another name");
        }

        if (Array.Find(Companions, suffix => Path.Exists(path + suffix)) is { } companion)
        {
            throw Refusal($"'{path}{companion}' is left from another database; delete it, or choose another name");
        }

        try
        {
            var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
            var temporary = Path.Combine(folder, $".cstgrid-{Path.GetRandomFileName()}");
            File.Open(temporary, FileMode.CreateNew).Dispose();
            return temporary;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Refusal(
                failure switch
                {
                    DirectoryNotFoundException => "its folder does not exist",
                    UnauthorizedAccessException => "permission denied",
                    _ => "no file can be made there",
                }
            );
        }

        InputException Refusal(string cause) => new($"cannot write '{path}': {cause}");
    }

    private static void Delete(string temporary)
    {
        File.Delete(temporary);
        Array.ForEach(Companions, suffix => File.Delete(temporary + suffix));
    }
}

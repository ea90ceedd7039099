using CstGrid.Core;
using CstGrid.Storage.Connecting;
using CstGrid.Storage.Database;
using Microsoft.Data.Sqlite;

namespace CstGrid.Storage.Transfer.Import;

/// <summary>A database file whose chosen sweeps have passed every check.</summary>
/// <remarks>It is read from a private copy, which may be recovered and migrated.</remarks>
public sealed class ImportFile : IDisposable
{
    private readonly ReadOnlySqlite _original;
    private readonly SqliteDialect _copy;

    private ImportFile(ReadOnlySqlite original, SqliteDialect copy, FileContents contents, HashSet<int> usedSets)
    {
        _original = original;
        _copy = copy;
        Contents = contents;
        UsedParameterSets = usedSets;
    }

    /// <summary>A tuning and its sweep of test runs count as one.</summary>
    public int SweepCount => Contents.Sweeps.Count(sweep => !sweep.IsHeldOut);

    internal FileContents Contents { get; }

    /// <summary>Those that the chosen sweeps refer to.</summary>
    internal IReadOnlySet<int> UsedParameterSets { get; }

    /// <param name="names">Empty for all of its sweeps.</param>
    /// <exception cref="InputException">The file is no sound database of ours, or lacks one of the sweeps.</exception>
    public static async Task<ImportFile> OpenAsync(
        string path,
        IReadOnlyList<string> names,
        CancellationToken cancellation
    )
    {
        ReadOnlySqlite? original = null;
        SqliteDialect? copy = null;
        try
        {
            CheckIsSqlite(path);
            var realPath = SystemPaths.RealPath(Path.GetFullPath(path));
            original = new ReadOnlySqlite(realPath, Mount.Of(realPath));
            original.SwitchToCopy();
            copy = new SqliteDialect(new SqliteAddress(original.Copy!, journal: "delete"), DatabaseUse.Existing);
            await copy.PrepareAsync(cancellation);
            return await copy.ReadAsync(CheckAsync, cancellation);
        }
        catch (Exception failure)
        {
            var cause = CauseOf(failure)?.Replace($"the database at {original?.Copy}", "it", StringComparison.Ordinal);
            copy?.Dispose();
            original?.Dispose();
            if (cause is null)
            {
                throw;
            }

            throw new InputException($"cannot import '{path}': {cause}");
        }

        async Task<ImportFile> CheckAsync(Session file)
        {
            await FileCheck.CheckPagesAsync(file);
            var contents = await FileContents.ReadAsync(file, names);
            var usedSets = await new FileCheck(file, contents).CheckAsync();
            return new ImportFile(original, copy, contents, usedSets);
        }
    }

    public void Dispose()
    {
        _copy.Dispose();
        _original.Dispose();
    }

    internal Task<T> ReadAsync<T>(Func<Session, Task<T>> work, CancellationToken cancellation) =>
        _copy.ReadAsync(work, cancellation);

    private static void CheckIsSqlite(string path)
    {
        if (!File.Exists(path))
        {
            throw new InputException(Directory.Exists(path) ? "it is a folder" : "there is no such file");
        }

        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        if (!file.CanSeek)
        {
            throw new InputException("it is a pipe; save the database as a file first");
        }

        var mark = "SQLite format 3\0"u8;
        Span<byte> start = stackalloc byte[mark.Length];
        var length = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        if (!start.SequenceEqual(mark))
        {
            throw new InputException(
                start[..length] switch
                {
                    [] => "it is empty",
                    [0x1f, 0x8b, ..] or [(byte)'P', (byte)'K', 3, 4, ..] => "it is compressed; unpack it first",
                    _ => "it is not a SQLite database; `cstgrid export` writes one",
                }
            );
        }
    }

    /// <returns>Null when the file is not to blame.</returns>
    private static string? CauseOf(Exception failure) =>
        failure switch
        {
            InputException or NewerSchemaException or ConnectException => failure.Message,
            UnauthorizedAccessException => "permission denied",
            SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_FULL } => null,
            SqliteException => $"it is damaged: {failure.Message}",
            _ when FileDamage.IsSign(failure) => $"it is damaged: {failure.Message}",
            _ => null,
        };
}

using CstGrid.Storage.Connecting;
using Microsoft.Data.Sqlite;

namespace CstGrid.Storage.Database;

/// <summary>Reads a SQLite file without changing it or leaving anything beside it. Its owner may be writing.</summary>
internal sealed class ReadOnlySqlite(string path, Mount mount) : IDisposable
{
    private const int FormatByte = 18;
    private const int LogFormat = 2;

    private static readonly string[] Suffixes = ["", "-wal", "-journal"];

    private readonly bool _usesLog = UsesLog(path);
    private DirectoryInfo? _copyFolder;
    private (long Length, DateTime Written)[] _copied = [];

    private string Log => path + "-wal";

    /// <summary>Null until <see cref="SwitchToCopy"/>.</summary>
    public string? Copy => _copyFolder is null ? null : Path.Combine(_copyFolder.FullName, "copy.db");

    // SQLite reads a log through an index in shared memory, which we cannot make, nor share with another machine.
    private bool CanShareLog => File.Exists(Log) && File.Exists(path + "-shm") && !mount.IsNetwork;

    private bool HasLoggedChanges => new FileInfo(Log) is { Exists: true, Length: > 0 };

    /// <summary>True when part of the data is in a log or journal that cannot be applied in place.</summary>
    public bool NeedsCopy => _usesLog ? HasLoggedChanges && !CanShareLog : File.Exists(path + "-journal");

    public bool IsCopyOutdated => Copy is not null && !Stamps().SequenceEqual(_copied);

    /// <param name="read">Gets a connection string.</param>
    public async Task<T> UseAsync<T>(Func<string, Task<T>> read)
    {
        if (Copy is not null)
        {
            return await read(ConnectionString(Copy, SqliteOpenMode.ReadWrite));
        }

        if (_usesLog ? CanShareLog : mount.SharesLocks)
        {
            return await read(ConnectionString(path, SqliteOpenMode.ReadOnly));
        }

        // No lock keeps the owner out, so we check for ourselves that nothing changed.
        var before = Stamps();
        if (NeedsCopy)
        {
            throw new ConnectException("its owner has started to write; run the command again") { IsRefusal = true };
        }

        var escaped = string.Join('/', path.Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));
        try
        {
            var result = await read(ConnectionString($"file:{escaped}?immutable=1", SqliteOpenMode.ReadOnly));
            return Stamps().SequenceEqual(before) ? result : throw ChangedMeanwhile();
        }
        catch (SqliteException) when (!Stamps().SequenceEqual(before))
        {
            throw ChangedMeanwhile();
        }
    }

    /// <summary>From now on reads a private copy, which may be recovered and migrated.</summary>
    public void SwitchToCopy()
    {
        if (Copy is not null)
        {
            return;
        }

        try
        {
            _copyFolder = Directory.CreateTempSubdirectory("cstgrid-read-");
            _copied = Stamps();
            foreach (var suffix in Suffixes.Where(suffix => File.Exists(path + suffix)))
            {
                // File.Copy would pass on the read-only mode.
                using var source = OpenToRead(path + suffix);
                using var target = File.Create(Copy + suffix);
                source.CopyTo(target);
            }

            if (IsCopyOutdated)
            {
                Dispose();
                throw ChangedMeanwhile();
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            Dispose();
            throw new ConnectException(
                $"it must be read from a copy, which could not be made in {Path.GetTempPath()} "
                    + $"(TMPDIR names another folder): {failure.Message}"
            )
            {
                IsRefusal = failure is not FileNotFoundException,
            };
        }
    }

    public void Dispose()
    {
        _copyFolder?.Delete(recursive: true);
        _copyFolder = null;
    }

    private (long Length, DateTime Written)[] Stamps() => Array.ConvertAll(Suffixes, suffix => Stamp(path + suffix));

    private static bool UsesLog(string path)
    {
        try
        {
            using var file = OpenToRead(path);
            file.Position = FormatByte;
            return file.ReadByte() == LogFormat;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // SQLite will fail too, and say so.
            return false;
        }
    }

    private static FileStream OpenToRead(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

    private static (long Length, DateTime Written) Stamp(string path) =>
        new FileInfo(path) is { Exists: true } file ? (file.Length, file.LastWriteTimeUtc) : default;

    private static ConnectException ChangedMeanwhile() => new("its owner changed it while it was read; try again");

    private static string ConnectionString(string source, SqliteOpenMode mode) =>
        new SqliteConnectionStringBuilder
        {
            DataSource = source,
            Mode = mode,
            Pooling = false,
            DefaultTimeout = 5,
        }.ConnectionString;
}

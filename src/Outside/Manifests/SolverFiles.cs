using System.Security.Cryptography;
using System.Text;

namespace CstGrid.Outside.Manifests;

/// <summary>A solver's files at one moment.</summary>
/// <param name="Revision">Null when a file cannot be read, or the manifest is no longer the one that was read.</param>
/// <param name="Complaint">Why there is no revision.</param>
internal sealed record FilesState((string Name, FileStamp Stamp)[] Stamps, string? Revision, string? Complaint = null)
{
    public bool HasSameStamps(FilesState other) => Stamps.AsSpan().SequenceEqual(other.Stamps);
}

/// <summary>Works out a solver's revision, and hashes again only when a file may have changed.</summary>
internal sealed class SolverFiles(Manifest manifest)
{
    private const int RevisionBytes = 6;
    private const int MostFiles = 10_000;

    private readonly Lock _lock = new();
    private FilesState? _settled;

    public FilesState Read()
    {
        lock (_lock)
        {
            try
            {
                return ReadOrThrow();
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                return new FilesState(Stamps: [], Revision: null, failure.Message);
            }
        }
    }

    // Editors, Git and Python leave these beside the code.
    private static bool IsLitter(string name) => name.StartsWith('.') || name.EndsWith('~') || name == "__pycache__";

    private FilesState ReadOrThrow()
    {
        SortedSet<string> names = new(StringComparer.Ordinal);
        foreach (var listed in manifest.Files)
        {
            AddFiles(listed, names);
        }

        var watched = names.Prepend(Path.GetFileName(manifest.Path));
        var state = new FilesState([.. watched.Select(name => (name, FileStamp.Of(PathOf(name))))], Revision: null);
        if (_settled is not null && _settled.HasSameStamps(state))
        {
            return _settled;
        }

        var isSettled = !state.Stamps.Any(file => file.Stamp.IsFresh);
        state = state with { Revision = Hash(names) };
        _settled = isSettled ? state : null;
        return state;
    }

    private void AddFiles(string name, SortedSet<string> names)
    {
        if (!Directory.Exists(PathOf(name)))
        {
            names.Add(name);
            return;
        }

        foreach (var entry in new DirectoryInfo(PathOf(name)).GetFileSystemInfos())
        {
            if (names.Count > MostFiles)
            {
                throw new IOException($"there are more than {MostFiles} files; list only the program's own");
            }

            if (!IsLitter(entry.Name))
            {
                AddFiles(name == "." ? entry.Name : $"{name}/{entry.Name}", names);
            }
        }
    }

    /// <summary>Stored results are keyed by it, so it must stay the same in every release.</summary>
    private string Hash(IEnumerable<string> names)
    {
        if (!File.ReadAllBytes(manifest.Path).AsSpan().SequenceEqual(manifest.Bytes))
        {
            throw new IOException("the manifest changed while it was being read");
        }

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(SHA256.HashData(manifest.Bytes));
        foreach (var name in names)
        {
            hash.AppendData(Encoding.UTF8.GetBytes(name + '\0'));
            hash.AppendData(HashOf(PathOf(name)));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, RevisionBytes);
    }

    private static byte[] HashOf(string path)
    {
        // Pipes and devices have no length either, and reading one might never end.
        var stamp = FileStamp.Of(path);
        if (stamp != default && stamp.Length == 0)
        {
            return SHA256.HashData([]);
        }

        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return SHA256.HashData(file);
    }

    private string PathOf(string name) => Path.Combine(manifest.Folder, name);
}

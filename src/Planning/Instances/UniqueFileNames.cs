namespace CstGrid.Planning.Instances;

/// <summary>Names each file of a sweep by the shortest ending of its path that no other file shares.</summary>
internal sealed class UniqueFileNames
{
    private readonly HashSet<string> _paths = [];
    private readonly Dictionary<string, int> _pathCountByEnding = [];

    /// <summary>Call it for every file before the first call of <see cref="NameOf"/>.</summary>
    public void Add(string path)
    {
        if (!_paths.Add(path))
        {
            return;
        }

        foreach (var ending in Endings(path))
        {
            _pathCountByEnding[ending] = _pathCountByEnding.GetValueOrDefault(ending) + 1;
        }
    }

    public string NameOf(string path) => Endings(path).First(ending => _pathCountByEnding[ending] == 1);

    /// <summary>The file's name, and then that name after one more parent folder at a time.</summary>
    private static IEnumerable<string> Endings(string path)
    {
        var parts = path.Split(Path.DirectorySeparatorChar);
        for (var count = 1; count <= parts.Length; count++)
        {
            yield return string.Join('/', parts[^count..]);
        }
    }
}

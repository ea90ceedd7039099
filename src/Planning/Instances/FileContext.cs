using CstGrid.Core.Problems;
using CstGrid.Planning.Fields;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.Instances;

/// <summary>What the file entries of one sweep share: where paths start, the default uncertainty, and the names of their files.</summary>
internal sealed class FileContext
{
    public const string NoUncertainty = "none";

    private readonly string _sweepPath;
    private readonly Findings _findings;
    private readonly ValueSet? _defaultUncertainty;
    private readonly HashSet<string> _named = [];
    private readonly Dictionary<string, int> _pathsEndingIn = [];

    public FileContext(string sweepPath, Problem problem, Field? uncertainty, Findings findings)
    {
        (_sweepPath, Problem, _findings) = (sweepPath, problem, findings);
        _defaultUncertainty = ReadUncertainty(uncertainty);
    }

    public Problem Problem { get; }

    private string Folder => Path.GetDirectoryName(_sweepPath)!;

    public ValueSet? ReadUncertainty(Field? given)
    {
        if (given is null or { Value: ScalarNode { Text: NoUncertainty } })
        {
            return given is null ? _defaultUncertainty : null;
        }

        if (Problem != Problem.Regret)
        {
            _findings.Add(given.Line, "uncertainty needs 'problem: regret'");
            return null;
        }

        return ValueSet.Read(given, ReadOption.Uncertainty, _findings);
    }

    public List<string> Find(string pattern, CancellationToken cancellation) =>
        Glob.Files(Folder, pattern, except: _sweepPath, cancellation);

    /// <summary>Call it for every file before the first call of <see cref="NameOf"/>.</summary>
    public void ReserveName(string path)
    {
        foreach (var ending in _named.Add(path) ? Endings(path) : [])
        {
            _pathsEndingIn[ending] = _pathsEndingIn.GetValueOrDefault(ending) + 1;
        }
    }

    /// <summary>The file's name, after as many parent folders as set it apart from the other files.</summary>
    public string NameOf(string path) => Endings(path).First(ending => _pathsEndingIn[ending] == 1);

    public string Relative(string path) => Path.GetRelativePath(Folder, path).Replace(Path.DirectorySeparatorChar, '/');

    private static IEnumerable<string> Endings(string path)
    {
        var parts = path.Split(Path.DirectorySeparatorChar);
        return Enumerable.Range(1, parts.Length).Select(count => string.Join('/', parts[^count..]));
    }
}

using CstGrid.Core.Problems;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Fields;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.Instances;

/// <summary>
/// What the file entries of one sweep share: where paths start, the default uncertainty, and the names of their files.
/// </summary>
internal sealed class FileContext
{
    public const string NoUncertainty = "none";

    private readonly string _sweepPath;
    private readonly Findings _findings;
    private readonly ValueSet? _defaultUncertainty;

    /// <param name="uncertainty">The sweep's own <c>uncertainty</c>, which its entries may override.</param>
    public FileContext(string sweepPath, Problem problem, YamlField? uncertainty, Findings findings)
    {
        _sweepPath = sweepPath;
        _findings = findings;
        Problem = problem;
        _defaultUncertainty = ReadUncertainty(uncertainty);
    }

    public Problem Problem { get; }

    public UniqueFileNames Names { get; } = new();

    private string Folder => Path.GetDirectoryName(_sweepPath)!;

    /// <returns>Null when the costs are to be taken as the file has them, or after a mistake.</returns>
    public ValueSet? ReadUncertainty(YamlField? given)
    {
        if (given is null)
        {
            return _defaultUncertainty;
        }

        if (given.Value is YamlScalar { Text: NoUncertainty })
        {
            return null;
        }

        if (Problem != Problem.Regret)
        {
            _findings.AddMistake(given.Line, "uncertainty needs 'problem: regret'");
            return null;
        }

        return ValueSet.Read(given, ReadOption.Uncertainty, _findings);
    }

    public List<string> Find(string pattern, CancellationToken cancellation) =>
        Glob.Files(Folder, pattern, except: _sweepPath, cancellation);

    public string Relative(string path) => Path.GetRelativePath(Folder, path).Replace(Path.DirectorySeparatorChar, '/');
}

using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Core.Solving;
using CstGrid.Outside.Manifests;
using CstGrid.Outside.Running;

namespace CstGrid.Outside;

/// <summary>
/// A program's solvers: its own, and those that a folder of manifests describes at this moment.
/// Disposing it ends the processes and removes the files that running them took.
/// </summary>
public sealed class SolverFolder : IDisposable
{
    public const string Variable = "CSTGRID_SOLVERS";

    // Attempts at a proof are stored under this name, though no catalog lists it.
    private const string AttemptName = "prove";

    private readonly Lock _lock = new();
    private readonly string? _folder;
    private readonly string? _shownFolder;
    private readonly SolverCatalog _own;
    private readonly Action<string> _warn;
    private readonly KeeperPool _keepers;
    private List<OutsideSolver> _outside = [];
    private List<string> _mistakes = [];
    private SolverCatalog _catalog;

    internal SolverFolder(string? folder, SolverCatalog own, Action<string> warn, KeeperPool keepers)
    {
        _shownFolder = folder;
        _folder = folder is null ? null : Path.GetFullPath(folder);
        _own = own;
        _catalog = own;
        _warn = warn;
        _keepers = keepers;
        Refresh();
        if (_mistakes.Count > 0)
        {
            throw new InputException(string.Join('\n', _mistakes));
        }
    }

    /// <param name="flag">The folder; null for the one that <see cref="Variable"/> names, if any.</param>
    /// <param name="warn">Is told, once, of each mistake that appears later.</param>
    /// <exception cref="InputException">The folder cannot be read, or a manifest has a mistake.</exception>
    public static SolverFolder Open(string? flag, SolverCatalog own, Action<string> warn)
    {
        var folder = flag ?? Environment.GetEnvironmentVariable(Variable);
        var keepers = new KeeperPool(isPortable: !OperatingSystem.IsLinux());
        return new SolverFolder(string.IsNullOrEmpty(folder) ? null : folder, own, warn, keepers);
    }

    /// <summary>
    /// Any thread may call it, and often. While nothing changes, it only looks at the files' times and returns the
    /// same catalog. A solver whose manifest has become wrong is left out.
    /// </summary>
    public SolverCatalog Current()
    {
        lock (_lock)
        {
            var known = _mistakes;
            Refresh();
            foreach (var mistake in _mistakes.Except(known))
            {
                _warn($"left out until it is mended: {mistake}");
            }

            return _catalog;
        }
    }

    public void Dispose() => _keepers.Dispose();

    private static bool IsManifestName(string name) =>
        !name.StartsWith('.') && Path.GetExtension(name).ToLowerInvariant() is ".yaml" or ".yml";

    private static bool AreNamedAlike(ISolver one, OutsideSolver other) =>
        one.Name.Equals(other.Name, StringComparison.OrdinalIgnoreCase);

    private void Refresh()
    {
        _mistakes = [];
        List<OutsideSolver> found = [];
        foreach (var path in ManifestPaths())
        {
            try
            {
                var known = _outside.Find(solver => solver.Manifest.Path == path);
                if ((known is { IsCurrent: true } ? known : Load(path)) is { } solver)
                {
                    CheckName(solver, found);
                    found.Add(solver);
                }
            }
            catch (InputException mistake)
            {
                _mistakes.Add(mistake.Message);
            }
        }

        if (!found.SequenceEqual(_outside))
        {
            _outside = found;
            _catalog = new SolverCatalog([.. _own.All.Except(new SolverCatalog().All), .. found]);
        }
    }

    private string[] ManifestPaths()
    {
        try
        {
            var paths = _folder is null ? [] : Directory.GetFiles(_folder);
            return [.. paths.Where(path => IsManifestName(Path.GetFileName(path))).Order(StringComparer.Ordinal)];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            var cause = Directory.Exists(_folder) ? "cannot be read" : "is not a folder";
            _mistakes.Add($"'{_shownFolder}' {cause}; --solvers and {Variable} name a folder of manifests");
            return [];
        }
    }

    private OutsideSolver? Load(string path)
    {
        var shownPath = Path.Combine(_shownFolder!, Path.GetFileName(path));
        var manifest = ManifestReader.Read(path, shownPath);
        if (manifest is null)
        {
            return null;
        }

        var files = new SolverFiles(manifest);
        var state = files.Read();
        var revision = state.Revision ?? throw new InputException($"{shownPath}: {state.Complaint}");
        return new OutsideSolver(manifest, files, revision, _keepers);
    }

    private void CheckName(OutsideSolver solver, List<OutsideSolver> earlier)
    {
        var place = solver.Manifest.NamePlace;
        var isAttempt = solver.Name.Equals(AttemptName, StringComparison.OrdinalIgnoreCase);
        if (isAttempt || _own.All.Any(own => AreNamedAlike(own, solver)))
        {
            throw new InputException($"{place}: '{solver.Name}' is a built-in solver; choose another name");
        }

        var twin = earlier.Find(other => other.Problem == solver.Problem && AreNamedAlike(other, solver));
        if (twin is not null)
        {
            throw new InputException($"{place}: the name '{solver.Name}' is taken by {twin.Manifest.NamePlace}");
        }
    }
}

using System.CommandLine;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Outside;

namespace CstGrid.Coordinator.Cli;

/// <summary>
/// The solvers of this command. The folder is read on first use, so that a mistake in it does not stop the commands
/// that run no solver.
/// </summary>
internal sealed class SolverSource : IDisposable
{
    private readonly Lazy<SolverFolder> _folder;
    private string? _flag;

    public SolverSource(SolverCatalog builtIn, Action<string> warn) =>
        _folder = new(() => SolverFolder.Open(_flag, builtIn, warn));

    /// <summary>Every command takes it, so that a script can pass it to all.</summary>
    public Option<string?> Option { get; } =
        new("--solvers")
        {
            HelpName = "folder",
            Description = $"A folder of manifests of your own solvers [default: {SolverFolder.Variable}]",
            Recursive = true,
        };

    /// <exception cref="InputException">The flag names no folder, as when --solver was meant.</exception>
    public void ReadFlag(ParseResult parsed)
    {
        _flag = parsed.GetValue(Option);
        if (!string.IsNullOrEmpty(_flag) && !Directory.Exists(_flag))
        {
            throw new InputException($"--solvers names a folder of manifests, and '{_flag}' is not a folder");
        }
    }

    /// <exception cref="InputException">The folder had a mistake when it was first read.</exception>
    public SolverCatalog Current() => _folder.Value.Current();

    public void Dispose()
    {
        if (_folder.IsValueCreated)
        {
            _folder.Value.Dispose();
        }
    }
}

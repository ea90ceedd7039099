using CstGrid.Core.Problems;
using CstGrid.Formats.Loading;

namespace CstGrid.Coordinator.Commands.Local;

/// <summary>The one graph of a file that a command works on.</summary>
/// <param name="Index">The graph's position among the file's <paramref name="Count"/> graphs, from 1.</param>
internal sealed record ChosenGraph(string Path, int Index, int Count, LoadedGraph Loaded)
{
    public Instance Instance => Loaded.Instance;

    public string FileName => Path == "-" ? "standard input" : System.IO.Path.GetFileName(Path);

    public string Name => Count > 1 ? $"{FileName}#{Index}" : FileName;
}

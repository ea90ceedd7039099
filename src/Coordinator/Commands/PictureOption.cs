using System.CommandLine;
using CstGrid.Analysis.Pictures;
using CstGrid.Coordinator.Cli;
using CstGrid.Core;

namespace CstGrid.Coordinator.Commands;

internal sealed class PictureOption : Option<string>
{
    public PictureOption()
        : base("--picture")
    {
        HelpName = "file";
        Description =
            "Draw the graph with its tree in an .svg file. "
            + $"It may have {TreePicture.MaxVertices:N0} vertices and {TreePicture.MaxEdges:N0} edges.";
    }

    /// <summary>A layout cannot be stopped, so on Ctrl-C it is left to end with the process.</summary>
    /// <returns>False if it was interrupted, and so wrote nothing.</returns>
    public static async Task<bool> TrySaveAsync(OutputFile file, Func<string> draw, CancellationToken cancellation)
    {
        string svg;
        try
        {
            svg = await Task.Run(draw, cancellation).WaitAsync(cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            Terminal.Notice("Interrupted, so --picture was not written.");
            return false;
        }

        await file.Text.WriteAsync(svg);
        file.Commit();
        return true;
    }

    /// <returns>Null if no picture is wanted.</returns>
    public string? Read(ParseResult parsed)
    {
        var path = parsed.GetValue(this);
        if (path is not null && Path.GetExtension(path).ToLowerInvariant() is not (".svg" or ""))
        {
            throw new InputException($"--picture writes an .svg file, not '{path}'");
        }

        return path;
    }
}

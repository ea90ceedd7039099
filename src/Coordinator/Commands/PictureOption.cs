using System.CommandLine;
using CstGrid.Analysis.Pictures;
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

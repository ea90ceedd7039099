using System.CommandLine;
using CstGrid.Analysis.SingleRuns;
using CstGrid.Coordinator.Cli;
using CstGrid.Core;
using CstGrid.Core.Catalog;
using CstGrid.Formats;

namespace CstGrid.Coordinator.Commands.Analysis;

internal static class TreeCommand
{
    private static readonly Option<string?> Format = new("--format")
    {
        HelpName = string.Join('|', GraphWriter.Names),
        Description = "[default: by the extension of --output, or else edgelist]",
    };
    private static readonly Option<string?> Output = new("--output", "-o")
    {
        HelpName = "file",
        Description = "Write to this file instead of standard output",
    };
    private static readonly PictureOption Picture = new();

    public static Command Create(SolverCatalog solvers)
    {
        var command = SelectionOptions.NewCommand(
            "tree",
            "Export the best tree found for one instance of a sweep",
            [Format, Output, Picture]
        );
        command.SetAction((parsed, cancellation) => RunAsync(parsed, solvers, cancellation));
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, SolverCatalog solvers, CancellationToken cancellation)
    {
        var path = parsed.GetValue(Output);
        var picturePath = Picture.Read(parsed);
        var listsEdges = ListsEdges(path, picturePath);
        OutputFile.CheckApart(("--output", path), ("--picture", picturePath));
        using var output = listsEdges ? OutputOptions.OpenFile(parsed, path) : null;
        using var picture = picturePath is null ? null : OutputOptions.OpenFile(parsed, picturePath);
        var best = await SelectionOptions.ReadAsync(parsed, solvers, BestTree.FindAsync, cancellation);

        // Checked first, so that a graph that is too large leaves no output at all.
        if (picture is not null)
        {
            best.CheckPictureSize();
        }

        if (output is not null)
        {
            var format = parsed.GetValue(Format) ?? GraphWriter.FormatOf(path ?? "");
            GraphWriter.Write(output.Text, best.Content, best.Edges, format);
            output.Commit();
        }

        Terminal.Notice(best.Description);
        var isFinished = picture is null || await PictureOption.TrySaveAsync(picture, best.Picture, cancellation);
        return isFinished ? ExitCode.Done : ExitCode.Interrupted;
    }

    /// <summary>The edges give way to a picture on standard output, unless they were sent there too.</summary>
    private static bool ListsEdges(string? path, string? picturePath)
    {
        if (picturePath is null || !OutputFile.IsStandardOutput(picturePath) || !OutputFile.IsStandardOutput(path))
        {
            return true;
        }

        if (path is not null)
        {
            throw new InputException("only one of --output and --picture can write to standard output");
        }

        return false;
    }
}

using System.CommandLine;
using CstGrid.Analysis.SingleRuns;
using CstGrid.Coordinator.Cli;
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

    public static Command Create(SolverCatalog solvers)
    {
        var command = SelectionOptions.NewCommand(
            "tree",
            "Export the best tree found for one instance of a sweep",
            [Format, Output]
        );
        command.SetAction((parsed, cancellation) => RunAsync(parsed, solvers, cancellation));
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, SolverCatalog solvers, CancellationToken cancellation)
    {
        var path = parsed.GetValue(Output);
        using var output = OutputOptions.OpenFile(parsed, path);
        var best = await SelectionOptions.ReadAsync(parsed, solvers, BestTree.FindAsync, cancellation);
        var format = parsed.GetValue(Format) ?? GraphWriter.FormatOf(path ?? "");
        GraphWriter.Write(output.Text, best.Content, best.Edges, format);
        output.Commit();
        Terminal.Notice(best.Description);
        return ExitCode.Done;
    }
}

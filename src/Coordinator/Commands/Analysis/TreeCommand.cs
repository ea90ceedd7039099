using System.CommandLine;
using CstGrid.Analysis.SingleRuns;
using CstGrid.Coordinator.Cli;
using CstGrid.Core.Catalog;
using CstGrid.Formats;

namespace CstGrid.Coordinator.Commands.Analysis;

internal static class TreeCommand
{
    public static Command Create(SolverCatalog solvers)
    {
        var path = new Option<string?>("--output", "-o")
        {
            HelpName = "file",
            Description = "Write to this file instead of standard output",
        };
        var format = new Option<string?>("--format")
        {
            HelpName = string.Join('|', GraphWriter.Names),
            Description = "[default: by the extension of --output, or else edgelist]",
        };
        var command = SweepOptions.Command(
            "tree",
            "Export the best tree found for one instance of a sweep",
            format,
            path
        );
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var output = OutputOptions.OpenFile(parsed, parsed.GetValue(path));
                var best = await SweepOptions.ReadAsync(parsed, solvers, BestTree.FindAsync, cancellation);
                GraphWriter.Write(
                    output.Text,
                    best.Content,
                    best.Tree.Edges,
                    parsed.GetValue(format) ?? GraphWriter.FormatOf(parsed.GetValue(path) ?? "")
                );
                output.Commit();
                Terminal.Notice(best.Description);
                return ExitCode.Done;
            }
        );
        return command;
    }
}

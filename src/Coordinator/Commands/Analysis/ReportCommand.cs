using System.CommandLine;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Reports;
using CstGrid.Coordinator.Cli;
using CstGrid.Core;
using CstGrid.Core.Catalog;

namespace CstGrid.Coordinator.Commands.Analysis;

internal static class ReportCommand
{
    public static Command Create(SolverCatalog solvers)
    {
        var path = new Option<string>("--output", "-o")
        {
            HelpName = "file.html",
            Description = "Where to write the page",
            Required = true,
        };
        var figures = new Option<string?>("--figures")
        {
            HelpName = "folder",
            Description = "Also write each figure to this folder as SVG",
        };
        var command = SweepOptions.Command(
            "report",
            "Write a sweep's finding, tables and figures as one HTML page",
            path,
            figures,
            SweepOptions.Target,
            SweepOptions.Metric,
            SweepOptions.Unit
        );
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var target = SweepOptions.TargetOf(parsed);
                using var page = OutputOptions.OpenFile(parsed, parsed.GetRequiredValue(path));
                return await SweepOptions.ReadAsync(
                    parsed,
                    solvers,
                    selection =>
                    {
                        var report = new Report(
                            selection,
                            target,
                            parsed.GetValue(SweepOptions.Metric),
                            parsed.GetValue(SweepOptions.Unit)
                        );
                        Write(report, page, parsed.GetValue(figures));
                        Terminal.Notice($"Wrote {parsed.GetValue(path)}. {report.Finding}");
                        return Task.FromResult(ExitCode.Done);
                    },
                    cancellation
                );
            }
        );
        return command;
    }

    private static void Write(Report report, OutputFile page, string? figureFolder)
    {
        if (figureFolder is not null)
        {
            CreateFolder(figureFolder);
            foreach (var figure in report.Figures)
            {
                OutputFile.Write(Path.Combine(figureFolder, figure.Name + ".svg"), file => file.Text.Write(figure.Svg));
            }
        }

        page.Text.Write(ReportPage.Html(report));
        page.Commit();
        foreach (var warning in Caveats.Warnings(report.Judged.Sweep))
        {
            Terminal.Warning(warning);
        }
    }

    private static void CreateFolder(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"cannot make the folder '{folder}': {failure.Message}");
        }
    }
}

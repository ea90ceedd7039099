using System.CommandLine;
using CstGrid.Analysis.Judging;
using CstGrid.Analysis.Reports;
using CstGrid.Coordinator.Cli;
using CstGrid.Core;
using CstGrid.Core.Catalog;

namespace CstGrid.Coordinator.Commands.Analysis;

internal static class ReportCommand
{
    private static readonly Option<string> Output = new("--output", "-o")
    {
        HelpName = "file.html",
        Description = "Where to write the page",
        Required = true,
    };
    private static readonly Option<string?> Figures = new("--figures")
    {
        HelpName = "folder",
        Description = "Also write each figure to this folder as SVG",
    };

    public static Command Create(SolverCatalog solvers)
    {
        var command = SelectionOptions.NewCommand(
            "report",
            "Write a sweep's finding, tables and figures as one HTML page",
            [Output, Figures, JudgingOptions.Target, JudgingOptions.Metric, JudgingOptions.Unit],
            takesSeveral: true
        );
        command.SetAction((parsed, cancellation) => RunAsync(parsed, solvers, cancellation));
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, SolverCatalog solvers, CancellationToken cancellation)
    {
        var target = JudgingOptions.TargetOf(parsed);
        var metric = parsed.GetValue(JudgingOptions.Metric);
        var unit = parsed.GetValue(JudgingOptions.Unit);
        var figureFolder = parsed.GetValue(Figures);
        var path = parsed.GetRequiredValue(Output);
        using var page = OutputOptions.OpenFile(parsed, path);
        return await SelectionOptions.ReadAsync(parsed, solvers, Report.CheckSize, WriteAsync, cancellation);

        async Task<int> WriteAsync(Selection selection)
        {
            var report = await Report.OfAsync(selection, target, metric, unit);
            if (figureFolder is not null)
            {
                WriteFigures(report, figureFolder);
            }

            page.Text.Write(ReportPage.Html(report));
            page.Commit();
            foreach (var warning in report.Warnings)
            {
                Terminal.Warning(warning);
            }

            Terminal.Notice($"Wrote {path}. {report.Finding}");
            return ExitCode.Done;
        }
    }

    private static void WriteFigures(Report report, string folder)
    {
        CreateFolder(folder);
        foreach (var figure in report.Figures)
        {
            OutputFile.Write(Path.Combine(folder, figure.Name + ".svg"), file => file.Text.Write(figure.Svg));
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

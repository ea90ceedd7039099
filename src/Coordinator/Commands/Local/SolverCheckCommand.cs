using System.CommandLine;
using CstGrid.Coordinator.Cli;
using CstGrid.Core.Catalog;
using CstGrid.Outside.Checking;

namespace CstGrid.Coordinator.Commands.Local;

internal sealed class SolverCheckCommand : Command
{
    private const int LabelWidth = 9;

    private readonly Func<SolverCatalog> _solvers;
    private readonly Argument<string> _name = new("name") { Description = "The name in the solver's manifest." };
    private readonly SetOption _set = new("solver");

    public SolverCheckCommand(Func<SolverCatalog> solvers)
        : base("check", "Try a solver of your own on a few small graphs, and say what is wrong with it.")
    {
        _solvers = solvers;
        Add(_name);
        Add(_set);
        SetAction((parsed, cancellation) => Task.FromResult(Run(parsed, cancellation)));
    }

    private static void Print(CheckFinding finding)
    {
        var label = finding.Level.ToString().ToLowerInvariant();
        var text = finding.Text.ReplaceLineEndings("\n" + new string(' ', LabelWidth));
        Console.WriteLine(Terminal.Printable(label.PadRight(LabelWidth) + text, keepLineBreaks: true));
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        var hasProblem = false;
        foreach (var check in SolverCheck.Of(_solvers(), parsed.GetRequiredValue(_name), [.. _set.Read(parsed)]))
        {
            Console.WriteLine(Terminal.Printable(check.Title));
            check.Run(Report, cancellation);
        }

        return hasProblem ? ExitCode.Failed : ExitCode.Done;

        void Report(CheckFinding finding)
        {
            hasProblem |= finding.Level == CheckLevel.Problem;
            Print(finding);
        }
    }
}

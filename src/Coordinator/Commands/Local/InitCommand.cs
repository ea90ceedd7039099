using System.CommandLine;
using CstGrid.Coordinator.Cli;
using CstGrid.Core;
using CstGrid.Planning.SweepFiles;

namespace CstGrid.Coordinator.Commands.Local;

internal sealed class InitCommand : Command
{
    private readonly Argument<string> _path = new("file")
    {
        Description = "The file to make, or - for standard output.",
        DefaultValueFactory = _ => "sweep.yaml",
    };
    private readonly ProblemOption _problem = new("The problem that the sweep solves. The default is central.");

    public InitCommand()
        : base("init", "Write a commented sweep file to start from.")
    {
        Add(_path);
        Add(_problem);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(_path);
        var text = StarterSweep.For(_problem.Read(parsed));
        var toFile = !OutputFile.IsStandardOutput(path);
        if (toFile && Path.Exists(path))
        {
            throw new InputException($"{path} already exists; name a new file, as in 'cstgrid init other.yaml'");
        }

        OutputFile.Write(path, output => output.Text.Write(text));
        if (toFile)
        {
            Terminal.Notice($"Wrote {path}. Start it with: cstgrid run {path}");
        }
    }
}

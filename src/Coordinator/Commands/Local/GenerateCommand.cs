using System.CommandLine;
using CstGrid.Coordinator.Cli;
using CstGrid.Core.Catalog;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Formats;

namespace CstGrid.Coordinator.Commands.Local;

internal sealed class GenerateCommand : Command
{
    private readonly Argument<string> _family = new("family")
    {
        Description = $"One of {string.Join(", ", GeneratorCatalog.All.Select(generator => generator.Name))}.",
    };
    private readonly SetOption _set = new("generator");
    private readonly SeedOption _seed = new();
    private readonly Option<string> _output = new("--output")
    {
        Description = "Write to this file instead of standard output.",
        HelpName = "file",
    };
    private readonly GraphFormatOption _format = new();

    public GenerateCommand()
        : base("generate", "Write a generated graph.")
    {
        Add(_family);
        Add(_set);
        Add(_seed);
        Add(_output);
        Add(_format);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var generator = GeneratorCatalog.Find(parsed.GetRequiredValue(_family));
        var parameters = ParameterSet.Parse($"generator {generator.Name}", generator.Parameters, _set.Read(parsed));
        var seed = _seed.Read(parsed);
        var path = parsed.GetValue(_output);
        var usualFormat = generator.Problem == Problem.Central ? "dimacs" : "edgelist";
        var format = _format.Read(parsed, path) ?? usualFormat;

        using var output = OutputFile.Open(path);

        // Generating cannot be cancelled, so only the wait for it is.
        var generating = Task.Run(() => generator.Generate(parameters, seed), cancellation);
        var (instance, optimum) = await generating.WaitAsync(cancellation);
        GraphWriter.Write(output.Text, instance, edges: null, format);
        output.Commit();
        if (!OutputFile.IsStandardOutput(path))
        {
            var proven = optimum is { } units ? $", optimum {Units.ToValue(units, instance.Decimals)}" : "";
            Terminal.Notice(
                $"Wrote {path}: {instance.Graph.VertexCount} vertices, {instance.Graph.EdgeCount} edges{proven}."
            );
        }
    }
}

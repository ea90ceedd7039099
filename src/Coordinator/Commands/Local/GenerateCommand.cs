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
        Array.ForEach<Option>([_set, _seed, _output, _format], Add);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var generator = GeneratorCatalog.Find(parsed.GetRequiredValue(_family));
        var parameters = ParameterSet.Parse($"generator {generator.Name}", generator.Parameters, _set.Read(parsed));
        var (seed, path) = (_seed.Read(parsed), parsed.GetValue(_output));
        var format = _format.Read(parsed, path) ?? (generator.Problem == Problem.Central ? "dimacs" : "edgelist");

        using var output = OutputFile.Open(path);
        var (instance, optimum) = await Task.Run(() => generator.Generate(parameters, seed), cancellation)
            .WaitAsync(cancellation);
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

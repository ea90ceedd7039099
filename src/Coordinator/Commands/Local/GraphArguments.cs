using System.CommandLine;
using CstGrid.Coordinator.Cli;
using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Formats;
using CstGrid.Formats.Loading;
using CstGrid.Planning.Fields;

namespace CstGrid.Coordinator.Commands.Local;

/// <param name="Index">The graph's position among the file's <paramref name="Count"/> graphs, from 1.</param>
internal sealed record ChosenGraph(string Path, int Index, int Count, LoadedGraph Loaded)
{
    public Instance Instance => Loaded.Instance;

    public string FileName => Path == "-" ? "standard input" : System.IO.Path.GetFileName(Path);

    public string Name => Count > 1 ? $"{FileName}#{Index}" : FileName;
}

/// <summary>The graph file of a command, with the flags that say how to read it.</summary>
internal sealed class GraphArguments
{
    private static readonly Parameter Index = new(
        "--index",
        ParameterKind.Whole,
        1,
        1,
        int.MaxValue,
        "Which graph to take from a file of many, from 1."
    );

    private readonly Argument<string> _path = new("graph") { Description = "A graph file, or - for standard input." };
    private readonly Option<string> _index = new(Index.Name) { Description = Index.Help, HelpName = "k" };
    private readonly Option<string> _uncertainty = new($"--{ReadOption.Uncertainty.Name}")
    {
        Description = ReadOption.Uncertainty.Help,
        HelpName = "fraction",
    };
    private readonly Dictionary<ReadOption, Option> _flags = ReadOption.All.ToDictionary(option => option, FlagFor);

    public void AddTo(Command command)
    {
        command.Add(_path);
        foreach (var option in _flags.Values.Prepend(_uncertainty).Prepend(_index))
        {
            command.Add(option);
        }
    }

    public string PathIn(ParseResult parsed) => parsed.GetRequiredValue(_path);

    /// <summary>Reads the file and shows its notices.</summary>
    public async Task<ChosenGraph> ReadAsync(ParseResult parsed, Problem problem, CancellationToken cancellation)
    {
        var (path, index, options) = (
            PathIn(parsed),
            (int)Index.Parse(parsed.GetValue(_index) ?? "1"),
            OptionsIn(parsed, problem)
        );

        // Reading cannot be cancelled, and may wait on a terminal for ever.
        var graphs = await Task.Run(() => GraphFile.Read(path, options), cancellation).WaitAsync(cancellation);
        var chosen =
            index <= graphs.Count
                ? new ChosenGraph(path, index, graphs.Count, graphs[index - 1])
                : throw new InputException(
                    $"{path}: --index is {index}, but the file holds {(graphs.Count == 1 ? "one graph" : $"{graphs.Count} graphs")}"
                );
        if (graphs.Count > 1)
        {
            Terminal.Notice($"{chosen.FileName}: took graph {index} of {graphs.Count}; --index chooses another");
        }

        foreach (var notice in chosen.Loaded.Notices)
        {
            Terminal.Notice($"{chosen.Name}: {notice}");
        }

        return chosen;
    }

    private static Option FlagFor(ReadOption option) =>
        option.Value is null
            ? new Option<bool>($"--{option.Name}") { Description = option.Help }
            : new Option<string>($"--{option.Name}")
            {
                Description =
                    option.Choices.Count > 0
                        ? $"{option.Help} One of {string.Join(", ", option.Choices)}."
                        : option.Help,
                HelpName = option.Value,
            };

    private GraphReadOptions OptionsIn(ParseResult parsed, Problem problem)
    {
        var options = new GraphReadOptions
        {
            Problem = problem,
            Uncertainty = parsed.GetValue(_uncertainty) is { } width ? ReadOption.Uncertainty.Parse(width) : null,
        };
        foreach (var (option, flag) in _flags)
        {
            var text = flag is Option<bool> onOrOff
                ? parsed.GetValue(onOrOff).ToString()
                : parsed.GetValue((Option<string>)flag);
            options = text is null ? options : option.Apply(options, text);
        }

        return options;
    }
}

using System.CommandLine;
using CstGrid.Coordinator.Cli;
using CstGrid.Core;
using CstGrid.Core.Parameters;
using CstGrid.Core.Problems;
using CstGrid.Formats;
using CstGrid.Formats.Loading;
using CstGrid.Planning.Fields;

namespace CstGrid.Coordinator.Commands.Local;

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

    /// <summary>The graph that this process works on, with its size, for when memory runs out.</summary>
    public static string? LastRead { get; private set; }

    public void AddTo(Command command)
    {
        command.Add(_path);
        command.Add(_index);
        command.Add(_uncertainty);
        foreach (var flag in _flags.Values)
        {
            command.Add(flag);
        }
    }

    public string PathIn(ParseResult parsed) => parsed.GetRequiredValue(_path);

    /// <summary>Reads the file and shows its notices.</summary>
    public async Task<ChosenGraph> ReadAsync(ParseResult parsed, Problem problem, CancellationToken cancellation)
    {
        var path = PathIn(parsed);
        var index = (int)Index.Parse(parsed.GetValue(_index) ?? "1");
        var options = OptionsIn(parsed, problem);

        // Reading cannot be cancelled, and may wait on a terminal for ever.
        var graphs = await Task.Run(() => GraphFile.Read(path, options), cancellation).WaitAsync(cancellation);
        if (index > graphs.Count)
        {
            var held = graphs.Count == 1 ? "one graph" : $"{graphs.Count} graphs";
            throw new InputException($"{path}: --index is {index}, but the file holds {held}");
        }

        var chosen = new ChosenGraph(path, index, graphs.Count, graphs[index - 1]);
        var graph = chosen.Instance.Graph;
        LastRead = $"{chosen.Name}, which has {graph.VertexCount:N0} vertices and {graph.EdgeCount:N0} edges";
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

    private static Option FlagFor(ReadOption option)
    {
        var name = $"--{option.Name}";
        if (option.Value is null)
        {
            return new Option<bool>(name) { Description = option.Help };
        }

        var choices = option.Choices.Count > 0 ? $" One of {string.Join(", ", option.Choices)}." : "";
        return new Option<string>(name) { Description = option.Help + choices, HelpName = option.Value };
    }

    /// <returns>Null for a flag that takes a value and was not given.</returns>
    private static string? TextOf(Option flag, ParseResult parsed)
    {
        if (flag is Option<bool> onOrOff)
        {
            return parsed.GetValue(onOrOff).ToString();
        }

        return parsed.GetValue((Option<string>)flag);
    }

    private GraphReadOptions OptionsIn(ParseResult parsed, Problem problem)
    {
        var options = new GraphReadOptions
        {
            Problem = problem,
            Uncertainty = parsed.GetValue(_uncertainty) is { } width ? ReadOption.Uncertainty.Parse(width) : null,
        };
        foreach (var (option, flag) in _flags)
        {
            var text = TextOf(flag, parsed);
            if (text is not null)
            {
                options = option.Apply(options, text);
            }
        }

        return options;
    }
}

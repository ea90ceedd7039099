using System.CommandLine;
using CstGrid.Core;
using CstGrid.Core.Problems;
using CstGrid.Formats;
using CstGrid.Planning.Fields;

namespace CstGrid.Coordinator.Commands.Local;

internal sealed class SetOption : Option<string[]>
{
    public SetOption(string owner)
        : base("--set") =>
        (Description, HelpName) = (
            $"Sets one of the {owner}'s parameters; repeat it for more. 'cstgrid solvers' lists them.",
            "key=value"
        );

    public IEnumerable<(string Name, string Text)> Read(ParseResult parsed) =>
        (parsed.GetValue(this) ?? []).Select(setting =>
            setting.Split('=', 2) is [var name, var text]
                ? (name.Trim(), text)
                : throw new InputException($"--set needs KEY=VALUE, such as iterations=1000, not '{setting}'")
        );
}

internal sealed class SeedOption : Option<string>
{
    public SeedOption()
        : base("--seed") => (Description, HelpName) = ($"{SeedList.Seed.Help} The default is 1.", "n");

    public long Read(ParseResult parsed) => (long)SeedList.Seed.Parse(parsed.GetValue(this) ?? "1");
}

internal sealed class ProblemOption : Option<string>
{
    public ProblemOption(string description)
        : base("--problem") => (Description, HelpName) = (description, string.Join('|', ProblemNames.All));

    public Problem Read(ParseResult parsed) =>
        parsed.GetValue(this) is { } name ? ProblemNames.Parse(name) : Problem.Central;
}

internal sealed class GraphFormatOption : Option<string>
{
    public GraphFormatOption()
        : base("--output-format") =>
        (Description, HelpName) = (
            $"One of {string.Join(", ", GraphWriter.Names)}. By default the extension of --output decides.",
            "format"
        );

    /// <returns>Null when neither this option nor an extension names a format.</returns>
    public string? Read(ParseResult parsed, string? path) =>
        parsed.GetValue(this) is { } name
            ? GraphWriter.Names.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw new InputException($"unknown output format '{name}'; {Spelling.Hint(name, GraphWriter.Names)}")
        : Path.HasExtension(path) ? GraphWriter.FormatOf(path)
        : null;
}

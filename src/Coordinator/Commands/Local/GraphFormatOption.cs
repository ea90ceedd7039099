using System.CommandLine;
using CstGrid.Core;
using CstGrid.Formats;

namespace CstGrid.Coordinator.Commands.Local;

internal sealed class GraphFormatOption : Option<string>
{
    public GraphFormatOption()
        : base("--output-format")
    {
        Description = $"One of {string.Join(", ", GraphWriter.Names)}. By default the extension of --output decides.";
        HelpName = "format";
    }

    /// <returns>Null when neither this option nor an extension names a format.</returns>
    public string? Read(ParseResult parsed, string? path)
    {
        var name = parsed.GetValue(this);
        if (name is null)
        {
            return Path.HasExtension(path) ? GraphWriter.FormatOf(path) : null;
        }

        var format = GraphWriter.Names.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (format is null)
        {
            throw new InputException($"unknown output format '{name}'; {Spelling.Hint(name, GraphWriter.Names)}");
        }

        return format;
    }
}

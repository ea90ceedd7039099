using System.CommandLine;
using CstGrid.Coordinator.Cli;
using CstGrid.Core;
using CstGrid.Storage.Connecting;

namespace CstGrid.Coordinator.Commands.Analysis;

/// <summary>The flags <c>--format</c> and <c>--output</c> of one command.</summary>
internal sealed class OutputOptions(params TableFormat[] formats)
{
    public Option<string?> Format { get; } =
        new("--format")
        {
            HelpName = string.Join('|', formats.Select(NameOf)),
            Description = "[default: by the extension of --output, or else table]",
        };

    public Option<string?> Destination { get; } =
        new("--output", "-o") { HelpName = "file", Description = "Write to this file instead of standard output" };

    /// <summary>Refuses to write over the database itself.</summary>
    public static OutputFile OpenFile(ParseResult parsed, string? path)
    {
        if (ConnectionOptions.DatabaseOf(parsed) is SqliteAddress sqlite)
        {
            return OutputFile.Open(path, sqlite.FullPath, sqlite.FullPath + "-wal", sqlite.FullPath + "-shm");
        }

        return OutputFile.Open(path);
    }

    public Printer Open(ParseResult parsed)
    {
        var path = parsed.GetValue(Destination);
        var format = FormatIn(parsed, path);
        var file = OpenFile(parsed, path);
        var isOnScreen = OutputFile.IsStandardOutput(path) && !Console.IsOutputRedirected;
        if (isOnScreen && format == TableFormat.Parquet)
        {
            throw new InputException("Parquet is binary; name a file with --output");
        }

        return new Printer(file, format, isOnScreen);
    }

    private static string NameOf(TableFormat format) => format.ToString().ToLowerInvariant();

    private static TableFormat FormatByExtension(string? path) =>
        Path.GetExtension(path)?.ToLowerInvariant() switch
        {
            ".csv" => TableFormat.Csv,
            ".json" => TableFormat.Json,
            ".parquet" => TableFormat.Parquet,
            ".md" => TableFormat.Markdown,
            ".tex" => TableFormat.Latex,
            _ => TableFormat.Table,
        };

    private TableFormat FormatIn(ParseResult parsed, string? path)
    {
        var name = parsed.GetValue(Format) ?? NameOf(FormatByExtension(path));
        foreach (var format in formats)
        {
            if (NameOf(format).Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return format;
            }
        }

        var hint = Spelling.Hint(name, formats.Select(NameOf));
        throw new InputException($"{parsed.CommandResult.Command.Name} has no format '{name}'; {hint}");
    }
}

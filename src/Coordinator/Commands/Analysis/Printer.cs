using CstGrid.Analysis.Tables;
using CstGrid.Coordinator.Cli;

namespace CstGrid.Coordinator.Commands.Analysis;

/// <summary>Writes tables and the words around them in one format. Words that a data format has no room for go to standard error.</summary>
internal sealed class Printer(OutputFile output, OutputFormat format, bool isOnScreen) : IDisposable
{
    private const int WidestParagraph = 100;

    private bool _hasWritten;

    public OutputFormat Format => format;

    public bool IsOnScreen => isOnScreen;

    /// <summary>True for the formats that programs read.</summary>
    public bool IsData => format is OutputFormat.Csv or OutputFormat.Json or OutputFormat.Parquet;

    public int Width => isOnScreen ? TextTable.ScreenWidth : 80;

    public static Printer ToStandardOutput() =>
        new(OutputFile.Open(null), OutputFormat.Table, isOnScreen: !Console.IsOutputRedirected);

    public static TextTable Layout(DisplayTable table)
    {
        var text = new TextTable([.. table.Columns.Select(column => new TextColumn(column.Heading, column.IsNumeric))]);
        foreach (var row in table.Rows)
        {
            text.Add(row);
        }

        return text;
    }

    /// <summary>Warnings stay with a table that people will read, and are never only in a file or a pipe.</summary>
    public void Warn(IEnumerable<string> warnings)
    {
        string[] all = [.. warnings];
        if (IsData || !isOnScreen)
        {
            Array.ForEach(all, Terminal.Warning);
        }

        Say(IsData ? [] : all.Select(warning => $"Warning: {warning}"));
    }

    public void Say(params IEnumerable<string> paragraphs)
    {
        string[] all = [.. paragraphs.Where(paragraph => paragraph.Length > 0)];
        if (IsData)
        {
            Array.ForEach(all, Terminal.Notice);
            return;
        }

        Block(
            format switch
            {
                OutputFormat.Markdown => string.Join('\n', all.Select(paragraph => Escape.Markdown(paragraph) + "\n")),
                OutputFormat.Latex => string.Join('\n', all.Select(paragraph => $"% {Escape.Latex(paragraph)}\n")),
                _ => string.Concat(
                    all.SelectMany(paragraph => TextTable.Wrap(paragraph, Math.Min(Width, WidestParagraph)))
                        .Select(line => line + "\n")
                ),
            }
        );
    }

    public void Show(TextTable table) => Block(table.ToString(Width));

    public void Show(DisplayTable table) =>
        Block(
            format switch
            {
                OutputFormat.Markdown => table.ToMarkdown(),
                OutputFormat.Latex => table.ToLatex(),
                _ => Layout(table).ToString(Width),
            }
        );

    public async Task ExportAsync(Table table, CancellationToken cancellation)
    {
        switch (format)
        {
            case OutputFormat.Csv:
                CsvExport.Write(table, output.Stream);
                break;
            case OutputFormat.Json:
                JsonExport.Write(table, output.Stream);
                break;
            default:
                await ParquetExport.WriteAsync(table, output.Stream, cancellation);
                break;
        }

        await output.Stream.FlushAsync(cancellation);
    }

    /// <returns>The exit code of a command that is done.</returns>
    public int Finish()
    {
        output.Commit();
        return ExitCode.Done;
    }

    public void Dispose() => output.Dispose();

    private void Block(string text)
    {
        if (text.Length > 0)
        {
            output.Text.Write(_hasWritten ? "\n" + text : text);
            _hasWritten = true;
        }
    }
}

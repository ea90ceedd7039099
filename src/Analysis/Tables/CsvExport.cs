using System.Globalization;
using System.Text;
using nietras.SeparatedValues;

namespace CstGrid.Analysis.Tables;

/// <summary>Writes a table as CSV that is safe to open in a spreadsheet.</summary>
public static class CsvExport
{
    private const int BufferSize = 1 << 16;

    public static void Write(Table table, Stream output)
    {
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var text = new StreamWriter(output, encoding, BufferSize, leaveOpen: true) { NewLine = "\n" };
        using var csv = Sep.New(',').Writer(Configure).To(text, leaveOpen: true);

        // The header goes out as a plain row, because a query may repeat a column name or return no rows.
        WriteRow(csv, [.. table.Columns.Select(column => column.Name)]);
        foreach (var cells in table.Rows)
        {
            WriteRow(csv, cells);
        }
    }

    private static SepWriterOptions Configure(SepWriterOptions options) =>
        options with
        {
            Escape = true,
            WriteHeader = false,
            CultureInfo = CultureInfo.InvariantCulture,
        };

    private static void WriteRow(SepWriter csv, object?[] cells)
    {
        using var row = csv.NewRow();
        for (var column = 0; column < cells.Length; column++)
        {
            switch (cells[column])
            {
                case long whole:
                    row[column].Format(whole);
                    break;
                case double number:
                    row[column].Format(number);
                    break;
                default:
                    row[column].Set(Escape.Spreadsheet(Readable.Exact(cells[column])));
                    break;
            }
        }
    }
}

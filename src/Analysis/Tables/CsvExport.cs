using System.Globalization;
using System.Text;
using nietras.SeparatedValues;

namespace CstGrid.Analysis.Tables;

public static class CsvExport
{
    public static void Write(Table table, Stream output)
    {
        using var text = new StreamWriter(
            output,
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            1 << 16,
            leaveOpen: true
        )
        {
            NewLine = "\n",
        };

        // The header goes out as a plain row, because a query may repeat a column name or return no rows.
        using var csv = Sep.New(',')
            .Writer(options =>
                options with
                {
                    Escape = true,
                    WriteHeader = false,
                    CultureInfo = CultureInfo.InvariantCulture,
                }
            )
            .To(text, leaveOpen: true);
        foreach (var cells in table.Rows.Prepend([.. table.Columns.Select(column => column.Name)]))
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
                    case var other:
                        row[column].Set(Escape.Spreadsheet(Readable.Exact(other)));
                        break;
                }
            }
        }
    }
}

using System.Globalization;
using System.Text;
using CstGrid.Formats.Loading;
using CstGrid.Formats.Text;
using ExcelDataReader;

namespace CstGrid.Formats.Unpacking;

/// <summary>Picks one sheet of an .xlsx file, and reads its cells.</summary>
internal sealed class Workbook(GraphReadOptions options, SizeLimit limit, List<string> notices)
{
    // A spreadsheet keeps 15 digits of a number.
    private const double LeastRounded = 1e15;

    private static readonly string[] EdgeSheets = ["edges", "edge list", "edgelist", "links", "arcs", "connections"];

    // Empty cells count too: two cells far apart make a small file and a vast sheet.
    private long _size;

    // The library asks for Windows-1252 as soon as it is configured.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool IsMadeOf(List<ArchivedFile> files) =>
        files.Exists(file => Words.Same(file.Path, WorkbookParts.MainPart));

    public SheetCells Read(Stream zip, List<ArchivedFile> parts) =>
        Damage.Guard("spreadsheet", () => CheckAndRead(zip, parts));

    private static List<SheetTab> ListSheets(IExcelDataReader reader)
    {
        List<SheetTab> tabs = [];
        for (var index = 0; index < reader.ResultsCount; index++)
        {
            tabs.Add(new SheetTab(index, reader.Name, IsVisible: reader.VisibleState is null or "visible"));
            reader.NextResult();
        }

        return tabs;
    }

    private static SheetTab Named(List<SheetTab> tabs, string wanted)
    {
        var tab = tabs.Find(tab => Words.Same(tab.Name.Trim(), wanted.Trim()));
        if (tab is null && Words.TryWhole(wanted, out var number))
        {
            tab = tabs.Find(tab => tab.Index + 1 == number);
        }

        return tab
            ?? throw new UnreadableException($"the workbook has no sheet {Phrase.Quote(wanted)}, only {List(tabs)}");
    }

    private static string List(List<SheetTab> tabs) => Phrase.List(tabs.ConvertAll(tab => tab.Name));

    private SheetCells CheckAndRead(Stream zip, List<ArchivedFile> parts)
    {
        notices.AddRange(WorkbookParts.Check(parts, limit));
        zip.Position = 0;
        var configuration = new ExcelReaderConfiguration { LeaveOpen = true, SinglePassMode = true };
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(zip, configuration);
        var tabs = ListSheets(reader);
        var sheet = options.Sheet is null ? ReadLikeliest(reader, tabs) : ReadSheet(reader, Named(tabs, options.Sheet));
        if (sheet.FirstError is not null)
        {
            notices.Add($"read the errors of formulas as text, the first in row {sheet.FirstError}");
        }

        if (sheet.FirstLongNumber is not null)
        {
            notices.Add(
                $"row {sheet.FirstLongNumber} has a number of more than 15 digits, which a spreadsheet rounds; "
                    + "if such numbers are ids, different vertices may have become one, so store them as text"
            );
        }

        return sheet;
    }

    /// <summary>Among the visible sheets that hold anything: one named for edges, or else the first.</summary>
    private SheetCells ReadLikeliest(IExcelDataReader reader, List<SheetTab> tabs)
    {
        var visible = tabs.Where(tab => tab.IsVisible);
        var likeliestFirst = visible.OrderByDescending(tab => EdgeSheets.Any(name => Words.Same(tab.Name, name)));
        foreach (var tab in likeliestFirst)
        {
            var sheet = ReadSheet(reader, tab);
            if (sheet.Width == 0)
            {
                continue;
            }

            var others = tabs.FindAll(other => other != tab);
            if (others.Count > 0)
            {
                notices.Add($"took the sheet {Phrase.Quote(tab.Name)}, not {List(others)}; --sheet chooses");
            }

            return sheet;
        }

        throw new UnreadableException("the workbook's visible sheets are empty");
    }

    private SheetCells ReadSheet(IExcelDataReader reader, SheetTab tab)
    {
        reader.Reset();
        for (var index = 0; index < tab.Index; index++)
        {
            reader.NextResult();
        }

        var sheet = new SheetCells(tab.Name, limit);
        while (reader.Read())
        {
            _size += reader.FieldCount + 1;
            limit.CheckUnpacked(_size);
            var row = new string[reader.FieldCount];
            for (var column = 0; column < row.Length; column++)
            {
                var error = reader.GetCellError(column);
                if (error is not null)
                {
                    sheet.FirstError ??= sheet.Height + 1;
                }

                var value = reader.GetValue(column);
                if (value is double number && Math.Abs(number) >= LeastRounded)
                {
                    sheet.FirstLongNumber ??= sheet.Height + 1;
                }

                row[column] = error is null ? Spell(value) : $"#{error}";
                _size += row[column].Length;
            }

            sheet.Add(row);
        }

        return sheet;
    }

    /// <summary>A cell's value, whatever its format shows of it.</summary>
    private string Spell(object? value) =>
        value switch
        {
            null => "",
            double number => SpellNumber(number),
            bool truth => truth ? "TRUE" : "FALSE",
            DateTime time => time.ToString("yyyy-MM-ddTHH:mm:ss.FFF", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!.Trim(),
        };

    private string SpellNumber(double number)
    {
        // A long id must not turn into 1E+15.
        var isWhole = double.IsInteger(number) && Math.Abs(number) < 1e18;
        var text = number.ToString(isWhole ? "F0" : "R", CultureInfo.InvariantCulture);

        // Where the comma is the decimal mark, a point would be taken to group thousands.
        var wantsComma = options.DecimalMark?.ToLowerInvariant() is "comma" or ",";
        return wantsComma ? text.Replace('.', ',') : text;
    }

    private sealed record SheetTab(int Index, string Name, bool IsVisible);
}

using System.Xml;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Unpacking;

/// <summary>Checks what the spreadsheet library does not: sizes, checksums, and formulas without a value.</summary>
internal static class WorkbookParts
{
    private const string LastColumn = "XFD";

    /// <returns>A notice about such formulas, or null.</returns>
    public static string? Check(List<ArchivedFile> parts, SizeLimit limit)
    {
        var total = 0L;
        string? firstUncalculated = null;
        foreach (var part in parts)
        {
            var before = total;
            using var packed = part.Open();
            using var bytes = new PeekedStream(packed, size => limit.CheckUnpacked(before + size));
            var isSheet = part.Path == $"xl/worksheets/{part.Name}" && Path.GetExtension(part.Name) == ".xml";
            if (isSheet)
            {
                var uncalculated = CheckCells(bytes);
                firstUncalculated ??= uncalculated;
            }

            bytes.CopyTo(Stream.Null);
            total += bytes.Position;
        }

        if (firstUncalculated is null)
        {
            return null;
        }

        return $"formulas that were never calculated, as in a cell {Phrase.Quote(firstUncalculated)}, are read "
            + "as empty; open and save the workbook in a spreadsheet program";
    }

    /// <returns>The place of the first formula that was not worked out, as openpyxl leaves them, or null.</returns>
    private static string? CheckCells(Stream sheet)
    {
        using var xml = XmlReader.Create(sheet);
        string? firstUncalculated = null;
        var cell = "";
        var isText = false;
        var awaitsValue = false;
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "c"):
                    cell = xml.GetAttribute("r") ?? "";
                    CheckPlace(cell);
                    isText = xml.GetAttribute("t") == "str";
                    awaitsValue = false;
                    break;
                case (XmlNodeType.Element, "f"):
                    // A formula for text may well give an empty one.
                    awaitsValue = !isText;
                    break;
                case (XmlNodeType.Element, "v") when awaitsValue && !xml.IsEmptyElement:
                    xml.Read();
                    awaitsValue = xml.NodeType != XmlNodeType.Text;
                    break;
                case (XmlNodeType.EndElement, "c") when awaitsValue:
                    firstUncalculated ??= cell;
                    break;
            }
        }

        return firstUncalculated;
    }

    /// <summary>The library makes room for every column up to a cell's, however far out that is.</summary>
    private static void CheckPlace(string cell)
    {
        if (cell.Count(char.IsLetter) > LastColumn.Length)
        {
            throw new UnreadableException(
                $"the spreadsheet is damaged: the cell {Phrase.Quote(cell)} lies beyond column {LastColumn}"
            );
        }
    }
}

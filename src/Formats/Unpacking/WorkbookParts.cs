using System.Xml;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Unpacking;

/// <summary>Checks what the spreadsheet library does not: sizes, checksums, and formulas without a value.</summary>
internal static class WorkbookParts
{
    public static void Check(List<ArchivedFile> parts, SizeLimit limit, List<string> notices)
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
                firstUncalculated ??= FindUncalculated(bytes);
            }

            bytes.CopyTo(Stream.Null);
            total += bytes.Position;
        }

        if (firstUncalculated is not null)
        {
            notices.Add(
                $"formulas that were never calculated, as in a cell {Phrase.Quote(firstUncalculated)}, are read "
                    + "as empty; open and save the workbook in a spreadsheet program"
            );
        }
    }

    /// <summary>Libraries such as openpyxl write a formula without working it out.</summary>
    /// <returns>The first such cell's place, or null.</returns>
    private static string? FindUncalculated(Stream sheet)
    {
        using var xml = XmlReader.Create(sheet);
        var cell = "";
        var isText = false;
        var awaitsValue = false;
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "c"):
                    cell = xml.GetAttribute("r") ?? "";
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
                    return cell;
            }
        }

        return null;
    }
}

using System.Xml;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Unpacking;

/// <summary>Checks what the spreadsheet library does not: sizes, checksums, formulas and merged cells.</summary>
internal sealed class WorkbookParts
{
    public const string MainPart = "xl/workbook.xml";

    private const string LastColumn = "XFD";

    // The place of the first of each kind. openpyxl leaves a formula without a value, and XlsxWriter gives it 0.
    private string? _formulaWithoutValue;
    private string? _formulaWithZero;
    private string? _mergedCells;
    private bool _awaitsCalculation;

    /// <returns>Notices about such cells.</returns>
    public static IEnumerable<string> Check(List<ArchivedFile> parts, SizeLimit limit)
    {
        var findings = new WorkbookParts();
        var total = 0L;
        foreach (var part in parts)
        {
            var before = total;
            using var packed = part.Open();
            using var bytes = new PeekedStream(packed, size => limit.CheckUnpacked(before + size));
            var isSheet = part.Path == $"xl/worksheets/{part.Name}" && Path.GetExtension(part.Name) == ".xml";
            if (isSheet || Words.Same(part.Path, MainPart))
            {
                findings.Scan(bytes);
            }

            bytes.CopyTo(Stream.Null);
            total += bytes.Position;
        }

        return findings.Notices();
    }

    private static string DescribeUncalculated(string cell, string value) =>
        $"formulas that were never calculated, as in a cell {Phrase.Quote(cell)}, are read as {value}; "
        + "calculate and save the workbook in a spreadsheet program";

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

    private IEnumerable<string> Notices()
    {
        if (_formulaWithoutValue is not null)
        {
            yield return DescribeUncalculated(_formulaWithoutValue, "empty");
        }

        if (_formulaWithZero is not null && _awaitsCalculation)
        {
            yield return DescribeUncalculated(_formulaWithZero, "0");
        }

        if (_mergedCells is not null)
        {
            yield return $"of the workbook's merged cells, such as {Phrase.Quote(_mergedCells)}, "
                + "only the first holds the value";
        }
    }

    private void Scan(Stream part)
    {
        using var xml = XmlReader.Create(part);
        var cell = "";
        var isText = false;
        var awaitsValue = false;
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "calcPr"):
                    _awaitsCalculation = xml.GetAttribute("fullCalcOnLoad") is "1" or "true";
                    break;
                case (XmlNodeType.Element, "mergeCell"):
                    _mergedCells ??= xml.GetAttribute("ref");
                    break;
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
                    _formulaWithZero ??= xml.Value == "0" ? cell : null;
                    break;
                case (XmlNodeType.EndElement, "c") when awaitsValue:
                    _formulaWithoutValue ??= cell;
                    break;
            }
        }
    }
}

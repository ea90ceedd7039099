using System.Formats.Tar;
using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Crypto;

namespace CstGrid.Formats.Tests;

/// <summary>Makes archives and workbooks in memory.</summary>
internal static class Pack
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static Dictionary<string, Func<byte[], byte[]>> Ways { get; } =
        new()
        {
            ["gz"] = Load.Gzip,
            ["bz2"] = Bzip2,
            ["xz"] = Xz,
            ["zip"] = bytes => Zip(("data/graph", bytes)),
            ["tar"] = bytes => Tar(("data/graph", bytes)),
            ["tar.gz"] = bytes => Load.Gzip(Tar(("graph", bytes))),
            ["tar.bz2"] = bytes => Bzip2(Tar(("graph", bytes))),
            ["tar.xz"] = bytes => Xz(Tar(("graph", bytes))),
            ["gz.zip"] = bytes => Zip(("graph.gz", Load.Gzip(bytes))),
        };

    public static TheoryData<string> AllWays => [.. Ways.Keys];

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Zip(params (string Path, byte[] Content)[] files)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (path, content) in files)
            {
                var entry = zip.CreateEntry(path);
                entry.LastWriteTime = new DateTime(2000, 1, 1);
                using var stream = entry.Open();
                stream.Write(content);
            }
        }

        return packed.ToArray();
    }

    public static byte[] Tar(params (string Path, byte[] Content)[] files)
    {
        var packed = new MemoryStream();
        using (var tar = new TarWriter(packed))
        {
            foreach (var (path, content) in files)
            {
                var isFolder = path.EndsWith('/');
                var entry = new UstarTarEntry(isFolder ? TarEntryType.Directory : TarEntryType.RegularFile, path);
                entry.ModificationTime = DateTimeOffset.UnixEpoch;
                if (!isFolder)
                {
                    entry.DataStream = new MemoryStream(content);
                }

                tar.WriteEntry(entry);
            }
        }

        return packed.ToArray();
    }

    public static byte[] Bzip2(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var bzip2 = BZip2Stream.Create(packed, SharpCompress.Compressors.CompressionMode.Compress, false))
        {
            bzip2.Write(bytes);
        }

        return packed.ToArray();
    }

    /// <summary>The library writes no xz, so this is one block of stored chunks, checked by CRC-32.</summary>
    public static byte[] Xz(byte[] bytes)
    {
        byte[] flags = [0, 1];
        byte[] header = [2, 0, 0x21, 1, 0, 0, 0, 0];
        var chunks = bytes.Chunk(1 << 16).SelectMany((chunk, index) => StoredChunk(chunk, isFirst: index == 0));
        byte[] block = [.. header, .. Crc(header), .. chunks, 0];
        var index = Padded([0, 1, .. Varint(block.Length + 4), .. Varint(bytes.Length)]);
        byte[] footer = [.. BitConverter.GetBytes(index.Length / 4), .. flags];
        byte[] start = [0xFD, .. "7zXZ"u8, 0, .. flags, .. Crc(flags)];
        byte[] end = [.. index, .. Crc(index), .. Crc(footer), .. footer, .. "YZ"u8];
        return [.. start, .. Padded(block), .. Crc(bytes), .. end];
    }

    public static byte[] Sheet(params object[][] rows) => Workbook(("Sheet1", Rows(rows)));

    /// <summary>A sheet whose name starts with '_' is hidden.</summary>
    public static byte[] Workbook(params (string Name, string Rows)[] sheets) => WorkbookWith("", "", sheets);

    /// <summary>The first two are XML that follows the list of sheets, and each sheet's rows.</summary>
    public static byte[] WorkbookWith(string afterSheets, string afterRows, params (string Name, string Rows)[] sheets)
    {
        var tabs = sheets.Select(
            (sheet, index) =>
                $"<sheet name='{sheet.Name}' sheetId='{index + 1}' r:id='r{index}' "
                + $"state='{(sheet.Name[0] == '_' ? "hidden" : "visible")}'/>"
        );
        var links = sheets.Select(
            (_, index) => $"<Relationship Id='r{index}' Type='{Relations}/worksheet' Target='worksheets/s{index}.xml'/>"
        );
        var parts = sheets.Select(
            (sheet, index) =>
                (
                    $"xl/worksheets/s{index}.xml",
                    Utf8($"<worksheet {Main}><sheetData>{sheet.Rows}</sheetData>{afterRows}</worksheet>")
                )
        );
        var book =
            $"<workbook {Main} xmlns:r='{Relations}'><sheets>{string.Concat(tabs)}</sheets>{afterSheets}</workbook>";
        var list =
            "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
            + $"{string.Concat(links)}</Relationships>";
        return Zip([("xl/workbook.xml", Utf8(book)), ("xl/_rels/workbook.xml.rels", Utf8(list)), .. parts]);
    }

    /// <summary>A text that starts with "&lt;c" is a cell's own XML.</summary>
    public static string Rows(params object[][] rows) =>
        string.Concat(rows.Select(row => $"<row>{string.Concat(row.Select(Cell))}</row>"));

    private static string Cell(object value) =>
        value switch
        {
            null => "<c/>",
            string xml when xml.StartsWith("<c", StringComparison.Ordinal) => xml,
            string text => $"<c t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
            _ => string.Create(CultureInfo.InvariantCulture, $"<c><v>{value}</v></c>"),
        };

    private static byte[] StoredChunk(byte[] chunk, bool isFirst) =>
        [(byte)(isFirst ? 1 : 2), (byte)((chunk.Length - 1) >> 8), (byte)(chunk.Length - 1), .. chunk];

    private static byte[] Crc(byte[] bytes) => BitConverter.GetBytes(Crc32Stream.Compute(bytes));

    private static byte[] Padded(byte[] bytes) => [.. bytes, .. new byte[-bytes.Length & 3]];

    private static byte[] Varint(int number) =>
        number < 128 ? [(byte)number] : [(byte)(number | 128), .. Varint(number >> 7)];
}

using CstGrid.Formats.Text;

namespace CstGrid.Formats.Unpacking;

/// <summary>Names the binary files that are not read, and says what to do with them.</summary>
internal static class BinaryKinds
{
    private const string Repack = "unpack it, or use gzip, bzip2, xz or zip";
    private const string SaveSheet = "save the sheet as .xlsx or CSV";
    private const string Export = "export the graph as an edge list or GraphML";
    private const string Drawing = "a picture or document, not a graph's data";

    private static readonly (byte[] Start, string Kind)[] ByStart =
    [
        ([0x28, 0xB5, 0x2F, 0xFD], $"compressed with zstd; {Repack}"),
        ([0x04, 0x22, 0x4D, 0x18], $"compressed with LZ4; {Repack}"),
        ([0x1F, 0x9D], $"compressed with Unix compress; {Repack}"),
        ([.. "LZIP"u8, 1], $"compressed with lzip; {Repack}"),
        ([.. "7z"u8, 0xBC, 0xAF], $"a 7-Zip archive; {Repack}"),
        ([.. "Rar!"u8, 0x1A], $"a RAR archive; {Repack}"),
        ([0xD0, 0xCF, 0x11, 0xE0], $"an Office document that is old or has a password; {SaveSheet}"),
        ([.. "PAR1"u8, 0x15], "a Parquet table; save it as CSV"),
        ([.. "ARROW1"u8, 0, 0], "an Arrow or Feather table; save it as CSV"),
        ([.. "SQLite format 3"u8, 0], "a SQLite database; save the table of edges as CSV"),
        ([0x93, .. "NUMPY"u8], "a NumPy array; write it with numpy.savetxt"),
        ([0x80, 2], $"a Python pickle; {Export}"),
        ([0x80, 3], $"a Python pickle; {Export}"),
        ([0x80, 4, 0x95], $"a Python pickle; {Export}"),
        ([0x80, 5, 0x95], $"a Python pickle; {Export}"),
        ([.. "MATLAB 5.0 MAT-file"u8], "a MATLAB file; write the matrix with writematrix or mmwrite"),
        ([.. "MATLAB 7.3 MAT-file"u8], "a MATLAB file; write the matrix with writematrix or mmwrite"),
        ([0x89, .. "HDF"u8], $"an HDF5 file; {Export}"),
        ([.. "RDX2\nX\n"u8], $"R data; {Export}"),
        ([.. "RDX3\nX\n"u8], $"R data; {Export}"),
        ([.. "X\n"u8, 0, 0, 0], $"R data; {Export}"),
        ([.. "\u26FE gt"u8], "in graph-tool's own format; save the graph as GraphML"),
        ([.. ">>planar_code"u8], "in plantri's planar code; write graph6 with plantri -g"),
        ([0, 0, 0x27, 0x0A], $"a shapefile; {Export}"),
        ([.. "%PDF-"u8], Drawing),
        ([0x89, .. "PNG"u8], Drawing),
        ([0xFF, 0xD8, 0xFF], Drawing),
    ];

    // These are zip archives, known by the end of a path in them.
    private static readonly (string Path, string Kind)[] ByEntry =
    [
        ("xl/workbook.bin", $"a binary Excel workbook; {SaveSheet}"),
        ("META-INF/manifest.xml", $"an OpenDocument file; {SaveSheet}"),
        ("Index/Document.iwa", $"a Numbers or Pages document; {SaveSheet}"),
        ("word/document.xml", Drawing),
        ("ppt/presentation.xml", Drawing),
        ("Project_xml", $"a Gephi project; {Export}"),
        ("cytables.xml", $"a Cytoscape session; {Export}"),
        ("indptr.npy", "a SciPy sparse matrix; write it with scipy.io.mmwrite"),
    ];

    public static void Refuse(ReadOnlySpan<byte> head)
    {
        foreach (var (start, kind) in ByStart)
        {
            if (head.StartsWith(start))
            {
                throw new UnreadableException($"the file is {kind}");
            }
        }
    }

    public static void Refuse(List<ArchivedFile> files)
    {
        foreach (var (path, kind) in ByEntry)
        {
            if (files.Exists(file => file.Path.EndsWith(path, StringComparison.Ordinal)))
            {
                throw new UnreadableException($"the file is {kind}");
            }
        }
    }
}

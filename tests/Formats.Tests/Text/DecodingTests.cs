using System.Text;
using CstGrid.Core;

namespace CstGrid.Formats.Tests.Text;

public class DecodingTests
{
    private const string Table = "source,target\nZürich,Genève\nGenève,Bern\n",
        TableEdges = "Bern-Genève Genève-Zürich";

    [Theory]
    [MemberData(nameof(Samples.AllFormats), MemberType = typeof(Samples))]
    public void Encoding_line_ends_and_compression_change_nothing(string format)
    {
        var expected = Load.One(Samples.In(format)).Edges();
        foreach (var ending in new[] { "\n", "\r\n", "\r", "\r\r\n", "  \n" })
        {
            var text = Samples.In(format).ReplaceLineEndings(ending) + ending + ending;
            byte[][] files =
            [
                Encoding.UTF8.GetBytes("\uFEFF" + text),
                Encoding.Unicode.GetBytes("\uFEFF" + text),
                Encoding.BigEndianUnicode.GetBytes("\uFEFF" + text),
                Encoding.Unicode.GetBytes(text),
                Encoding.BigEndianUnicode.GetBytes(text),
                Encoding.UTF32.GetBytes("\uFEFF" + text),
                Load.Gzip(Encoding.UTF8.GetBytes(text)),
                Load.Gzip(Encoding.Unicode.GetBytes("\uFEFF" + text)),
            ];
            Assert.All(files, file => Assert.Equal(expected, Assert.Single(Load.All(file)).Edges()));
        }
    }

    [Fact]
    public void A_file_that_is_not_utf8_is_read_as_windows_1252_with_a_notice()
    {
        var loaded = Load.All(Encoding.Latin1.GetBytes(Table))[0];
        Assert.Equal(TableEdges, loaded.Edges());
        Assert.Contains("Windows-1252", loaded.AllNotices(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Łódź,Gdańsk\n", "cp1250")]
    [InlineData(
        "<?xml version='1.0' encoding='windows-1250'?>"
            + "<graphml><graph><edge source='Łódź' target='Gdańsk'/></graph></graphml>",
        null
    )]
    public void A_chosen_or_declared_code_page_is_used(string text, string? encoding) =>
        Assert.Equal(
            "Gdańsk-Łódź",
            Load.All(
                    CodePagesEncodingProvider.Instance.GetEncoding(1250).GetBytes(text),
                    new() { Encoding = encoding }
                )[0]
                .Edges()
        );

    [Fact]
    public void Joined_gzip_files_are_read_as_one() =>
        Assert.Equal("1-2 2-3", Load.All([.. Load.Gzip([.. "1 2\n"u8]), .. Load.Gzip([.. "2 3\n"u8])])[0].Edges());

    [Fact]
    public void A_gzip_file_cut_anywhere_is_refused()
    {
        var packed = Load.Gzip(Encoding.UTF8.GetBytes(Table));
        Assert.All(Enumerable.Range(2, packed.Length - 2), length =>
            Assert.Contains("truncated", Load.Error(packed[..length]), StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("", "input: the file is empty")]
    [InlineData("\uFEFF \r\n", "input: the file is empty")]
    [InlineData("1 2\n3\u00004\n", "binary")]
    [InlineData("PK\u0003\u0004", "spreadsheet")]
    public void A_file_without_text_is_refused(string text, string message) =>
        Assert.Contains(message, Load.Error(text), StringComparison.Ordinal);

    [Fact]
    public void Files_are_opened_by_path_or_refused_by_name()
    {
        var folder = Directory.CreateTempSubdirectory().FullName;
        try
        {
            var path = Path.Combine(folder, "graph.csv");
            Assert.Equal(
                $"{path}: no such file",
                Assert.Throws<InputException>(() => GraphFile.Read(path, new())).Message
            );
            Assert.Contains(
                "folder",
                Assert.Throws<InputException>(() => GraphFile.Read(folder, new())).Message,
                StringComparison.Ordinal
            );
            File.WriteAllText(path, Table, Encoding.Unicode);
            Assert.Equal(TableEdges, GraphFile.Read(path, new())[0].Edges());
            Assert.Equal(Table, TextDecoding.ReadAllText(path, 1000));
            Assert.Contains(
                "limit of 10 bytes",
                Assert.Throws<InputException>(() => TextDecoding.ReadAllText(path, 10)).Message,
                StringComparison.Ordinal
            );
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}

using System.IO.Compression;
using CstGrid.Core;
using CstGrid.Formats.Loading;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Tests.Unpacking;

public class ArchiveTests
{
    private static readonly byte[] Path3 = Pack.Utf8("1 2\n2 3\n");
    private static readonly byte[] Other = Pack.Utf8("7 8\n");

    [Theory]
    [MemberData(nameof(Pack.AllWays), MemberType = typeof(Pack))]
    public void A_packed_file_is_read_also_from_a_pipe(string way)
    {
        var packed = Pack.Ways[way](Path3);
        Assert.Equal("1-2 2-3", Load.All(packed)[0].Edges());
        Assert.Empty(Load.All(packed)[0].Notices);
        Assert.Equal("1-2 2-3", FromPipe(packed).Edges());
    }

    [Theory]
    [MemberData(nameof(Pack.AllWays), MemberType = typeof(Pack))]
    public void A_cut_file_is_refused_or_has_lost_only_padding(string way)
    {
        var packed = Pack.Ways[way](Path3);
        var shortest = way == "tar" ? 1 : 10;
        var longest = way == "tar" ? packed.Length - 513 : packed.Length - 1;
        for (var length = shortest; length <= longest; length += 1 + (packed.Length / 200))
        {
            var message = Load.Error(packed[..length]);
            Assert.True(
                length < 300 && way == "tar" || message.Contains("truncated", StringComparison.Ordinal),
                message
            );
        }
    }

    [Theory]
    [InlineData("pandas.csv.xz")]
    [InlineData("pandas.csv.bz2")]
    [InlineData("pandas.csv.zip")]
    [InlineData("gnu.tar.xz")]
    public void A_changed_bit_never_changes_the_graph(string file)
    {
        var packed = File.ReadAllBytes(Load.Fixture($"Exports/{file}"));
        var expected = Load.All(packed, Load.Weights)[0].Edges();
        for (var place = 10; place < packed.Length; place += 1 + (packed.Length / 200))
        {
            var damaged = packed.ToArray();
            damaged[place] ^= 4;
            var failure = Record.Exception(() => Assert.Equal(expected, Load.All(damaged, Load.Weights)[0].Edges()));
            Assert.True(failure is null or InputException, $"byte {place}: {failure}");
        }
    }

    [Fact]
    public void A_long_gzip_file_cut_anywhere_is_refused_without_the_runtime_s_switch()
    {
        Assert.False(AppContext.TryGetSwitch("System.IO.Compression.UseStrictValidation", out _));
        var packed = Load.Gzip(Pack.Utf8(string.Concat(Enumerable.Range(1, 1000).Select(end => $"{end} {7 * end}\n"))));
        for (var length = packed.Length - 1; length > 2; length -= length > packed.Length - 20 ? 1 : 37)
        {
            Assert.Contains("gzip data is truncated", Load.Error(packed[..length]), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void A_checksum_is_compared_though_the_reader_stops_before_the_end()
    {
        var tail = string.Concat(Enumerable.Repeat("and more\n", 200_000));
        var packed = Load.Gzip(Pack.Utf8($"{Samples.In("tsplib")}\n{tail}"));
        packed[^6] ^= 1;
        Assert.Contains("damaged", Load.Error(packed), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("gz")]
    [InlineData("bz2")]
    [InlineData("xz")]
    public void Joined_streams_are_one_file(string way)
    {
        byte[] joined = [.. Pack.Ways[way](Path3), .. Pack.Ways[way](Other)];
        Assert.Equal("1-2 2-3 7-8", Load.All(joined)[0].Edges());
        Assert.Equal("1-2 2-3 7-8", Load.All([.. joined, 0, 0, 0, 0])[0].Edges());
        Assert.Contains("truncated", Load.Error(joined[..^3]), StringComparison.Ordinal);
    }

    [Fact]
    public void Bytes_after_the_packed_data_are_not_lost_in_silence()
    {
        var gzip = Load.All([.. Load.Gzip(Path3), .. Other])[0];
        Assert.Contains("after the end of the gzip data", gzip.AllNotices(), StringComparison.Ordinal);
        Assert.Contains("damaged", Load.Error([.. Pack.Bzip2(Path3), .. Other]), StringComparison.Ordinal);
        Assert.Contains("damaged", Load.Error([.. Pack.Xz(Path3), .. Other]), StringComparison.Ordinal);
        byte[] twoArchives = [.. Pack.Tar(("a", Path3)), .. Pack.Tar(("b", Other))];
        Assert.Contains("damaged", Load.Error(twoArchives), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("net/ net/graph.txt __MACOSX/net/._graph.txt net/.DS_Store", "")]
    [InlineData("README.txt net/graph.txt LICENSE plot.png", "not 'README.txt', 'LICENSE', 'plot.png'")]
    [InlineData("k/meta.graph k/out.graph k/README.graph k/ent.graph.name", "took 'k/out.graph'")]
    public void The_one_file_that_may_be_a_graph_is_taken(string paths, string notice)
    {
        var files = paths.Split(' ').Select(path => (path, path is "net/graph.txt" or "k/out.graph" ? Path3 : Other));
        foreach (var packed in new[] { Pack.Zip([.. files]), Pack.Tar([.. files]) })
        {
            var loaded = Load.All(packed)[0];
            Assert.Equal("1-2 2-3", loaded.Edges());
            Assert.Contains(notice, loaded.AllNotices(), StringComparison.Ordinal);
            Assert.Equal(notice == "", loaded.Notices.Count == 0);
        }
    }

    [Theory]
    [InlineData("citation_network.txt")]
    [InlineData("authors.csv")]
    public void Citations_and_authors_may_be_graphs(string path)
    {
        Assert.Equal("1-2 2-3", Load.All(Pack.Zip((path, Path3), ("CITATION.cff", Other)))[0].Edges());
        var error = Load.Error(Pack.Zip((path, Path3), ("years.csv", Other)));
        Assert.Contains("several files", error, StringComparison.Ordinal);
    }

    [Fact]
    public void An_entry_may_be_named_as_tar_lists_it() =>
        Assert.Equal("7-8", Load.All(Pack.Tar(("./a", Path3), ("./b", Other)), new() { Entry = "./b" })[0].Edges());

    [Fact]
    public void The_user_chooses_among_several_files()
    {
        (string, byte[])[] files = [("a/one.txt", Path3), ("a/two.txt", Other), ("b/two.txt", Path3)];
        byte[][] archives = [Pack.Zip(files), Pack.Tar(files), Pack.Zip(("inner.tar", Pack.Tar(files)))];
        foreach (var packed in archives)
        {
            Assert.Contains(
                "--entry chooses from 'a/one.txt', 'a/two.txt'",
                Load.Error(packed),
                StringComparison.Ordinal
            );
            Assert.Equal("1-2 2-3", Load.All(packed, new() { Entry = "one.txt" })[0].Edges());
            Assert.Equal("7-8", Load.All(packed, new() { Entry = "a/two.txt" })[0].Edges());
            Assert.Contains("fits several", Load.Error(packed, new() { Entry = "two.txt" }), StringComparison.Ordinal);
            Assert.Contains("no file 'x'", Load.Error(packed, new() { Entry = "x" }), StringComparison.Ordinal);
        }

        Assert.Contains("no file 'x'", Load.Error(Pack.Zip(files[0]), new() { Entry = "x" }), StringComparison.Ordinal);
        Assert.Contains("holds no file", Load.Error(Pack.Zip()), StringComparison.Ordinal);
    }

    [Fact]
    public void The_inner_name_tells_the_format_and_the_message_names_the_whole_path()
    {
        var cut = Pack.Utf8("I~~\n");
        Assert.StartsWith("a.g6.xz, line 1: the line ends in the middle", ErrorOf(Pack.Xz(cut), "a.g6.xz"));
        Assert.StartsWith(
            "a.zip/d/b.g6.bz2, line 1: the line ends in the middle",
            ErrorOf(Pack.Zip(("d/b.g6.bz2", Pack.Bzip2(cut))), "a.zip")
        );
    }

    [Theory]
    [InlineData("zip")]
    [InlineData("tar.gz")]
    [InlineData("gz.zip")]
    public void Data_that_expands_too_far_is_refused(string way)
    {
        var line = Pack.Utf8($"#{new string(' ', 65534)}\n");
        var text = new byte[20 << 20];
        for (var start = 0; start < text.Length; start += line.Length)
        {
            line.CopyTo(text, start);
        }

        Assert.Contains("200 times its size", Load.Error(Pack.Ways[way](text)), StringComparison.Ordinal);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void Too_many_layers_or_entries_are_refused()
    {
        var layered = Enumerable.Range(0, FileLimits.MaxPackingLayers).Aggregate(Path3, (bytes, _) => Load.Gzip(bytes));
        Assert.Equal("1-2 2-3", Load.All(layered)[0].Edges());
        Assert.Contains("limit of 5 times", Load.Error(Load.Gzip(layered)), StringComparison.Ordinal);

        var crowded = new MemoryStream();
        using (var zip = new ZipArchive(crowded, ZipArchiveMode.Create))
        {
            for (var index = 0; index <= FileLimits.MaxArchiveEntries; index++)
            {
                zip.CreateEntry($"{index}");
            }
        }

        Assert.Contains("limit of 100,000 entries", Load.Error(crowded.ToArray()), StringComparison.Ordinal);
    }

    [Fact]
    public void An_archive_too_large_to_keep_in_memory_is_read_from_a_pipe() =>
        Assert.Equal("1-2 2-3", FromPipe(Pack.Tar(("paper.pdf", new byte[17 << 20]), ("graph", Path3))).Edges());

    [Theory]
    [InlineData("28B52FFD00", "zstd")]
    [InlineData("377ABCAF271C", "7-Zip")]
    [InlineData("D0CF11E0A1B1", "save the sheet as .xlsx")]
    [InlineData("5041523115", "Parquet")]
    [InlineData("800495", "pickle")]
    public void Other_binary_files_are_named_also_inside_gzip(string start, string name)
    {
        Assert.Contains(name, Load.Error(Convert.FromHexString(start)), StringComparison.Ordinal);
        Assert.Contains(name, Load.Error(Load.Gzip(Convert.FromHexString(start))), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("META-INF/manifest.xml", "OpenDocument")]
    [InlineData("word/document.xml", "document")]
    public void Other_zipped_documents_are_named(string part, string name) =>
        Assert.Contains(name, Load.Error(Pack.Zip((part, Path3))), StringComparison.Ordinal);

    [Theory]
    [InlineData("PAR1")]
    [InlineData("BZh9")]
    [InlineData("PK")]
    public void A_name_that_starts_like_a_binary_file_is_a_name(string name) =>
        Assert.Equal($"{name}-x", Load.One($"{name} x\n", new() { Header = false }).Edges());

    private static string ErrorOf(byte[] bytes, string name) =>
        Assert.Throws<InputException>(() => GraphFile.Read(new MemoryStream(bytes), name, new())).Message;

    private static LoadedGraph FromPipe(byte[] bytes) =>
        GraphFile.Read(new PeekedStream(new MemoryStream(bytes), _ => { }), "input", new())[0];
}

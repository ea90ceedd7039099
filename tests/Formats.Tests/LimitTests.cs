using System.Text;
using CstGrid.Core;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Tests;

public class LimitTests
{
    [Theory]
    [InlineData("p edge 2000000000 1\ne 1 2\n")]
    [InlineData("p edge 5 99999999999999999999999\ne 1 2\n")]
    [InlineData("SECTION Graph\nNodes 2000000000\n")]
    [InlineData("%%MatrixMarket matrix coordinate real general\n2000000000 2000000000 1\n1 2 1\n")]
    [InlineData("%%MatrixMarket matrix array real general\n1000000 1000000\n1\n")]
    [InlineData("2000000000 1\n2\n1\n")]
    [InlineData("*Vertices 2000000000\n*Edges\n1 2\n")]
    [InlineData("TYPE: TSP\nDIMENSION: 2000000000\n")]
    [InlineData("TYPE: TSP\nDIMENSION: 85900\nNODE_COORD_SECTION\n1 0 0\n")]
    [InlineData("<NUMBER OF NODES> 2000000000\n<NUMBER OF LINKS> 1\n<END OF METADATA>\n1 2 ;\n")]
    [InlineData(":~~~~~~~~\n")]
    [InlineData("# Nodes: 5 Edges: 2000000000\n1 2\n")]
    public void A_size_past_the_limit_is_refused_before_it_is_allocated(string text) =>
        AssertRefusedCheaply(text, "more than the limit of");

    [Theory]
    [InlineData("p edge 50000000 100000000\ne 1 2\n")]
    [InlineData("TYPE: TSP\nDIMENSION: 14000\nNODE_COORD_SECTION\n1 0 0\n")]
    [InlineData("*Vertices 50000000\n*Matrix\n0 1\n")]
    public void A_size_within_the_limit_is_not_allocated_on_trust(string text) =>
        AssertRefusedCheaply(text, "truncated");

    [Theory]
    [InlineData("graph [ ", "a [ ")]
    [InlineData("graph { ", "{ ")]
    [InlineData("<graphml>", "<graph><node id='{0}'>")]
    [InlineData("{\"nodes\": ", "[ ")]
    [InlineData("<gexf><graph>", "<nodes><node id='{0}'>")]
    [InlineData("?SNDlib\nMETA ", "( ")]
    public void Deep_nesting_is_refused(string start, string level) =>
        AssertRefusedCheaply(
            start
                + string.Concat(
                    Enumerable
                        .Range(0, 5000)
                        .Select(depth => level.Replace("{0}", $"{depth}", StringComparison.Ordinal))
                ),
            "deeper than the limit of 100"
        );

    [Theory]
    [InlineData("1 2\n2 ")]
    [InlineData("<graphml>\n<graph id='")]
    public void An_endless_line_is_refused(string start) =>
        Assert.Matches(
            "line [12]: .* longer than the limit of 16,000,000",
            Load.Error(start + new string('3', FileLimits.MaxLineLength + 100_000))
        );

    [Fact]
    public void An_endless_id_is_refused() =>
        AssertRefusedCheaply("a b\nb " + new string('c', 5000), "line 2: a vertex id is longer");

    [Fact]
    public void A_gzip_file_that_expands_without_end_is_refused()
    {
        var member = Load.Gzip(
            Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("#" + new string(' ', 1022) + "\n", 1024)))
        );
        Assert.Contains(
            "200 times its size",
            Load.Error([.. Load.Gzip([.. "1 2\n"u8]), .. Enumerable.Repeat(member, 200).SelectMany(bytes => bytes)]),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("<!DOCTYPE graphml [<!ENTITY e 'b'>]>")]
    [InlineData("<!DOCTYPE graphml [<!ENTITY e SYSTEM '{0}'>]>")]
    [InlineData("<!DOCTYPE graphml SYSTEM '{0}'>")]
    [InlineData("<!DOCTYPE graphml [<!ENTITY % p SYSTEM '{0}'> %p;]>")]
    public void A_dtd_is_passed_over_and_its_entities_stay_undefined(string doctype)
    {
        var path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, "<!ENTITY e 'b'>");
            var start =
                doctype.Replace("{0}", new Uri(path).AbsoluteUri, StringComparison.Ordinal)
                + "\n<graphml><graph><edge source='a' target='b'>";
            Assert.Equal("a-b", Load.One(start + "</edge></graph></graphml>").Edges());
            Assert.Matches(
                "line 2: .*undeclared entity 'e'.*never read",
                Load.Error(start + "<data key='weight'>&e;</data></edge></graph></graphml>")
            );
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_lack_of_memory_is_reported_with_the_size_so_far()
    {
        var edges = Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat("1 2\n2 3\n", 200_000)));
        var stream = new PeekedStream(new MemoryStream(edges), size =>
            _ = new byte[size > 1_500_000 ? int.MaxValue : 0]
        );
        Assert.Matches(
            @"^input: the graph is too large for the [\d,]+ MB of memory at hand, .* 3 vertices and 3\d\d,\d+ edges$",
            Assert.Throws<InputException>(() => GraphFile.Read(stream, "input", new())).Message
        );
    }

    private static void AssertRefusedCheaply(string text, string cause)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains(cause, Load.Error(text), StringComparison.Ordinal);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5_000_000);
    }
}

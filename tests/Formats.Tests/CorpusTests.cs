using System.Globalization;

namespace CstGrid.Formats.Tests;

public class CorpusTests
{
    [CorpusFact]
    public void Every_public_file_has_the_counts_that_its_sources_give()
    {
        var rows = File.ReadLines(Corpus.File("graphs/SOURCES.md"))
            .Where(line => line.StartsWith("| ", StringComparison.Ordinal))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
            .ToArray();
        Assert.Equal(Directory.GetFiles(Corpus.File("graphs")).Length, rows.Length);
        Assert.All(rows[1..], row =>
        {
            int Count(string column) =>
                int.Parse(row[Array.IndexOf(rows[0], column)].Trim('(', ')'), CultureInfo.InvariantCulture);

            // Read from memory, so that no extension helps.
            var graphs = Load.All(File.ReadAllBytes(Corpus.File($"graphs/{row[1]}")));
            Assert.Equal(row[1].EndsWith(".s6", StringComparison.Ordinal) ? 12 : 1, graphs.Count);
            Assert.All(graphs, loaded =>
                Assert.Equal(
                    (
                        Count("Vertices"),
                        Count("Records"),
                        Count("Edges"),
                        Count("Components"),
                        Count("Self-loops"),
                        Count("Parallel/duplicate")
                    ),
                    (
                        loaded.Instance.Graph.VertexCount,
                        loaded.Records,
                        loaded.Instance.Graph.EdgeCount,
                        loaded.Instance.Graph.ComponentCount,
                        loaded.SelfLoops,
                        loaded.MergedRepeats
                    )
                )
            );
        });
    }

    [CorpusTheory]
    [InlineData("miles500.col", 1170)]
    [InlineData("as20graph.txt", 12572)]
    [InlineData("power.graph", 6594)]
    [InlineData("email-Eu-core.txt", 24929)]
    [InlineData("Kdl.gml", 899)]
    [InlineData("Interoute.graphml", 156)]
    [InlineData("pglib_opf_case300_ieee.m", 411)]
    public void Keeping_parallel_edges_keeps_the_true_ones(string file, int edges) =>
        Assert.Equal(
            edges,
            GraphFile.Read(Corpus.File($"graphs/{file}"), new() { KeepParallel = true })[0].Instance.Graph.EdgeCount
        );

    [CorpusTheory]
    [InlineData("berlin52.tsp", "1-2:666")]
    [InlineData("cost266.gml", "0-7:173.28")]
    [InlineData("germany50.txt", "Duesseldorf-Essen:3290")]
    [InlineData("india35.xml", "0-24:170")]
    [InlineData("lesmis.graph", "1-3:8")]
    [InlineData("USAir97.net", "10-11:0.0011")]
    [InlineData("brasil58.stp", "1-2:2635")]
    [InlineData("rome99.gr", "1374-3353:211")]
    [InlineData("pglib_opf_case300_ieee.m", "37-9001:0.00046")]
    public void A_public_file_gives_its_weights(string file, string edge) =>
        Assert.Contains(
            edge,
            GraphFile
                .Read(Corpus.File($"graphs/{file}"), Load.Weights with { KeepParallel = true })[0]
                .Edges()
                .Split(' ')
        );
}

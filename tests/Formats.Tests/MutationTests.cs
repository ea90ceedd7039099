using System.Text;
using CstGrid.Core;
using CstGrid.Formats.Loading;

namespace CstGrid.Formats.Tests;

public class MutationTests
{
    // CSTGRID_MUTATIONS asks for a longer search.
    private static readonly int Rounds = int.TryParse(
        Environment.GetEnvironmentVariable("CSTGRID_MUTATIONS"),
        out var rounds
    )
        ? rounds
        : 300;

    private static readonly string[] Insertions =
    [
        "\n",
        "\r",
        " ",
        "\t",
        ",",
        ";",
        "\"",
        "'",
        "[",
        "]",
        "(",
        ")",
        "{",
        "}",
        "<",
        ">",
        "&",
        "#",
        "%",
        "*",
        ":",
        "\\",
        "~",
        "-",
        ".",
        "0",
        "1",
        "-1",
        "NaN",
        "1e999",
        "1e-999",
        "2147483648",
        "9223372036854775807",
        "99999999999999999999999999999999",
        "é",
        "\uFEFF",
        "\u001B",
        "EOF",
        "END",
        "source",
        "{'",
    ];

    [Theory(Timeout = 600_000)]
    [MemberData(nameof(Samples.AllFormats), MemberType = typeof(Samples))]
    public Task A_damaged_file_ends_in_a_graph_or_a_clear_error(string format) =>
        Task.Run(() =>
        {
            var (graphs, errors) = (0, 0);
            for (var seed = 0; seed < Rounds; seed++)
            {
                var rng = new Rng(seed);
                var bytes = Mutate([.. Encoding.UTF8.GetBytes(Samples.In(format))], rng);
                var options = (
                    rng.Next(4) switch
                    {
                        0 => Load.Weights,
                        1 => Load.Regret,
                        _ => new GraphReadOptions(),
                    }
                ) with
                {
                    Format = rng.Next(2) == 0 ? format : null,
                    KeepParallel = rng.Next(2) == 0,
                    LargestComponent = rng.Next(2) == 0,
                    Labels = rng.Next(2) == 0,
                };
                var failure = Record.Exception(() => Assert.All(Load.All(bytes, options), AssertSound));
                Assert.True(
                    failure is null
                        || (
                            failure is InputException
                            && failure.Message.StartsWith("input", StringComparison.Ordinal)
                            && !failure.Message.Any(char.IsControl)
                        ),
                    $"seed {seed}, {options}:\n{Encoding.UTF8.GetString(bytes)}\n{failure}"
                );
                (graphs, errors) = failure is null ? (graphs + 1, errors) : (graphs, errors + 1);
            }

            Assert.True(graphs > 0 && errors > 0, $"{graphs} graphs and {errors} errors");
        });

    private static void AssertSound(LoadedGraph loaded)
    {
        var (graph, costs) = (loaded.Instance.Graph, loaded.Instance.Costs);
        Assert.Equal(graph.VertexCount, loaded.Instance.VertexNames?.Count ?? graph.VertexCount);
        Assert.DoesNotContain(loaded.Notices, notice => notice.Any(char.IsControl));
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            Assert.NotEqual(loaded.Instance.VertexName(graph.From[edge]), loaded.Instance.VertexName(graph.To[edge]));
            Assert.True(costs is null || costs.Lower[edge] <= costs.Upper[edge]);
        }
    }

    private static byte[] Mutate(List<byte> bytes, Rng rng)
    {
        for (var changes = 1 + rng.Next(3); changes > 0 && bytes.Count > 0; changes--)
        {
            var start = rng.Next(bytes.Count);
            var length = 1 + rng.Next(Math.Min(bytes.Count - start, 20));
            switch (rng.Next(8))
            {
                case 0:
                    bytes[start] = (byte)rng.Next(256);
                    break;
                case 1:
                    bytes.RemoveRange(start, length);
                    break;
                case 2:
                    bytes.RemoveRange(start, bytes.Count - start);
                    break;
                case 3:
                    bytes.InsertRange(rng.Next(bytes.Count), bytes.GetRange(start, length));
                    break;
                default:
                    bytes.RemoveRange(start, rng.Next(2));
                    bytes.InsertRange(start, Encoding.UTF8.GetBytes(Insertions[rng.Next(Insertions.Length)]));
                    break;
            }
        }

        return [.. bytes];
    }
}

using CstGrid.Core.Formats.Building;
using CstGrid.Core.Formats.Readers;
using CstGrid.Core.Formats.Text;

namespace CstGrid.Core.Formats;

internal sealed record GraphFormat(string Name, Func<Sample, bool> Recognises, Action<GraphInput> Read);

internal static class GraphFormats
{
    private static readonly GraphFormat[] All =
    [
        new("dimacs", DimacsReader.Recognises, DimacsReader.Read),
        new("pace", DimacsReader.RecognisesPace, DimacsReader.Read),
        new("edgelist", _ => true, ReadPairs),
    ];

    public static IReadOnlyList<string> Names { get; } = [.. All.Select(format => format.Name)];

    public static GraphFormat Find(string name) =>
        Array.Find(All, format => Words.Same(name, format.Name)) ?? throw new InputException($"unknown graph format {Phrase.Quote(name)}; {Spelling.Hint(name, Names)}");

    public static GraphFormat Detect(Sample sample, GraphReadOptions options) => All.First(format => format.Recognises(sample));

    private static void ReadPairs(GraphInput input)
    {
        var ids = new VertexIds(input.Text);
        var graph = input.NamedGraph(ids);
        while (input.Text.NextContent("#%"))
        {
            var words = new Words(input.Text);
            var (from, to) = (ids.CodeOf(words.Next()), ids.CodeOf(words.Required("a vertex")));
            var first = words.Next();
            graph.Add(from, to, Direction.Unstated, new CostText(first, first, words.Next()));
        }
    }
}

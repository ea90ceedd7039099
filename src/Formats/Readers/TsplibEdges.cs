using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>
/// A TSPLIB file's EDGE_DATA_SECTION. The edges are kept to the end, since their weights may come later.
/// </summary>
internal sealed class TsplibEdges(GraphInput input, TsplibSpecification specification)
{
    public ChunkedList<(int From, int To, int Line)> Listed { get; } = new();

    public bool WasRead { get; private set; }

    /// <summary>
    /// An edge list is pairs of vertices, and an adjacency list is a vertex and its neighbours up to -1. One more -1
    /// ends either.
    /// </summary>
    public void Read()
    {
        var tokens = new Tokens(input.Text);
        var isAdjacencyList = specification.EdgeFormat == "ADJ_LIST";
        while (TryTakeVertex(tokens, out var from))
        {
            if (isAdjacencyList)
            {
                while (TryTakeVertex(tokens, out var neighbour))
                {
                    Add(from, neighbour);
                }
            }
            else if (TryTakeVertex(tokens, out var to))
            {
                Add(from, to);
            }
            else
            {
                throw input.Text.Error("the last edge has only one end");
            }
        }

        WasRead = true;
    }

    private void Add(int from, int to)
    {
        Listed.Add((from, to, input.Text.Number));
        input.CheckSize(0, Listed.Count);
    }

    /// <returns>False at the end of a list.</returns>
    private bool TryTakeVertex(Tokens tokens, out int vertex)
    {
        var words = new Words(input.Text, tokens.Required("before the -1 that closes its edges"));
        if (words.Rest is "-1" or "EOF")
        {
            vertex = default;
            return false;
        }

        vertex = specification.Graph.Vertex(ref words);
        return true;
    }
}

using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>A TSPLIB file's EDGE_WEIGHT_SECTION.</summary>
internal sealed class TsplibMatrix(LineReader text, TsplibSpecification specification)
{
    private const string InWeights = "inside the weights";

    private readonly Dictionary<(int Row, int Column), string> _keptWeights = [];

    public bool WasRead { get; private set; }

    /// <param name="isComplete">
    /// Whether each entry is an edge. If not, it is kept for the edges that the file lists.
    /// </param>
    public void Read(bool isComplete)
    {
        var graph = specification.Graph;
        var size = graph.VertexCount;
        var direction = specification.Direction;
        var layout = TsplibLayout.For(specification.WeightFormat);
        if (layout is null)
        {
            var format = Phrase.Quote(specification.WeightFormat);
            throw text.Error($"the weights need an EDGE_WEIGHT_FORMAT such as FULL_MATRIX or UPPER_ROW, not {format}");
        }

        var tokens = new Tokens(text);
        if (specification.Type == "SOP")
        {
            // Sequential ordering files repeat their dimension here.
            tokens.Required(InWeights);
        }

        for (var row = 0; row < size; row++)
        {
            for (var column = layout.Start(row); column < layout.End(row, size); column++)
            {
                var weight = tokens.Required(InWeights);
                if (weight is "EOF" || weight.EndsWith("_SECTION"))
                {
                    throw text.Truncated($"its weights in row {row + 1} of {size}");
                }

                if (!isComplete)
                {
                    _keptWeights[(row, column)] = weight.ToString();
                }
                else if (row != column)
                {
                    graph.Add(row, column, direction, new CostText(weight));
                }
            }
        }

        tokens.EndLine("there are more weights than DIMENSION calls for");
        WasRead = true;
    }

    public string? KeptWeight(int from, int to) =>
        _keptWeights.GetValueOrDefault((from, to)) ?? _keptWeights.GetValueOrDefault((to, from));
}

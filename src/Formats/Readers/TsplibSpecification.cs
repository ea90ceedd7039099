using CstGrid.Formats.Building;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Readers;

/// <summary>What a TSPLIB file's keywords have said so far. Values are in upper case.</summary>
internal sealed class TsplibSpecification(GraphInput input)
{
    private GraphBuilder? _graph;

    public string Type { get; private set; } = "";

    public string WeightType { get; private set; } = "";

    public string WeightFormat { get; private set; } = "";

    /// <summary>Null unless the file announces a list of edges.</summary>
    public string? EdgeFormat { get; private set; }

    public bool HasDimension => _graph is not null;

    public GraphBuilder Graph => _graph ?? throw input.Text.Error("the data comes before the DIMENSION line");

    public Direction Direction => Type is "ATSP" or "SOP" ? Direction.Directed : Direction.Unstated;

    /// <returns>False for a keyword that has no bearing on the graph.</returns>
    public bool TrySet(string keyword, string value)
    {
        switch (keyword)
        {
            case "DIMENSION" when _graph is null:
                var vertices = new Words(input.Text, value).Whole("the number of vertices");
                _graph = input.NumberedGraph(vertices);
                return true;
            case "TYPE":
                Type = value;
                return true;
            case "EDGE_WEIGHT_TYPE":
                WeightType = value;
                return true;
            case "EDGE_WEIGHT_FORMAT":
                WeightFormat = value;
                return true;
            case "EDGE_DATA_FORMAT":
                EdgeFormat = value;
                return true;
            default:
                return false;
        }
    }
}

using CstGrid.Core.Parameters;

namespace CstGrid.Core.Generators;

/// <summary>A generator that can tell an instance's size without making it, so that too large a sweep is refused early.</summary>
internal interface IEstimatesEdges
{
    double EstimateEdges(ParameterSet parameters);
}

using CstGrid.Core.Problems;
using CstGrid.Formats.Loading;

namespace CstGrid.Planning.Plans;

/// <summary>An instance as a sweep file describes it.</summary>
/// <param name="Name">Unique within the plan.</param>
/// <param name="Group">Shared by the copies of one generated instance; a file is its own group.</param>
/// <param name="Attributes">
/// A JSON object of what else describes it: its generator and that generator's parameters, or its file.
/// </param>
/// <param name="ProvenOptimum">Known by construction.</param>
/// <param name="DeclaredOptimum">Stated in the sweep file, in the instance's units.</param>
public sealed record PlannedInstance(
    string Name,
    string Group,
    string Attributes,
    Instance Instance,
    long? ProvenOptimum,
    long? DeclaredOptimum
)
{
    public VertexCoordinates? Coordinates { get; init; }
}

using CstGrid.Core.Problems;
using CstGrid.Formats.Loading;

namespace CstGrid.Planning.Instances;

/// <summary>An instance as one entry describes it, before repeats are merged.</summary>
/// <param name="Copy">The generator's seed, or the position in a file of many graphs.</param>
internal sealed record LoadedInstance(InstanceFamily Family, long? Copy, Instance Instance, long? ProvenOptimum)
{
    public string Name { get; } = Copy is null ? Family.Name : $"{Family.Name}#{Copy}";

    public VertexCoordinates? Coordinates { get; init; }

    /// <summary>The family's JSON object, with the copy as one more key.</summary>
    public string Attributes
    {
        get
        {
            if (Copy is null)
            {
                return Family.Json;
            }

            var withoutClosingBrace = Family.Json[..^1];
            return $"{withoutClosingBrace},\"copy\":{Copy}}}";
        }
    }
}

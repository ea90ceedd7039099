using CstGrid.Core.Graphs;
using CstGrid.Planning.Instances;
using CstGrid.Planning.Plans;

namespace CstGrid.Planning.SweepFiles;

/// <summary>One instance of the sweep, with what all the entries that list it have declared.</summary>
internal sealed class ListedInstance(LoadedInstance loaded, int firstLine)
{
    public LoadedInstance Loaded { get; } = loaded;

    /// <summary>The line of the first entry that lists it.</summary>
    public int FirstLine { get; } = firstLine;

    public string? DeclaredGroup { get; set; }

    /// <summary>In the instance's units.</summary>
    public long? DeclaredOptimum { get; set; }

    public string Name => Loaded.Name;

    public InstanceFamily Family => Loaded.Family;

    public Graph Graph => Loaded.Instance.Graph;

    public string Group => DeclaredGroup ?? Family.Name;

    public PlannedInstance ToPlanned() =>
        new(Name, Group, Loaded.Attributes, Loaded.Instance, Loaded.ProvenOptimum, DeclaredOptimum)
        {
            Coordinates = Loaded.Coordinates,
        };
}

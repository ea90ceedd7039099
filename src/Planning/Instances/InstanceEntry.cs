using CstGrid.Core.Parameters;
using CstGrid.Planning.Fields;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.Instances;

/// <summary>One item under <c>instances</c>: checked and counted, but not yet generated or read.</summary>
internal abstract class InstanceEntry(MapNode entry, Findings findings)
{
    public static readonly Parameter OptimumKey = new(
        "optimum",
        ParameterKind.Number,
        null,
        0,
        1e18m,
        "The optimum that you declare for this item's instances, in their own units."
    );

    protected static readonly string[] CommonKeys = ["name", "group", OptimumKey.Name];

    public int Line { get; } = entry.Line;

    /// <summary>Replaces the generator's or the file's name in instance and group names.</summary>
    public string? Name { get; } = entry["name"]?.Name(findings);

    public string? Group { get; } = entry["group"]?.Name(findings);

    public decimal? Optimum { get; } = entry[OptimumKey.Name]?.Number(OptimumKey, findings);

    public int OptimumLine { get; } = entry[OptimumKey.Name]?.Line ?? entry.Line;

    /// <summary>A file counts as one instance until it is read.</summary>
    public abstract double Count { get; }

    /// <summary>The edges of all its instances, as far as that is known beforehand.</summary>
    public virtual double EstimateEdges() => 0;

    /// <summary>Records mistakes, and goes on with the instances that they do not concern.</summary>
    public abstract IEnumerable<Candidate> Load(Findings findings, CancellationToken cancellation);
}

using CstGrid.Core.Parameters;
using CstGrid.Planning.Checks;
using CstGrid.Planning.Fields;
using CstGrid.Planning.Yaml;

namespace CstGrid.Planning.Instances;

/// <summary>One item under <c>instances</c>: checked and counted, but not yet generated or read.</summary>
internal abstract class InstanceEntry
{
    public static readonly Parameter OptimumKey = new(
        "optimum",
        ParameterKind.Number,
        Default: null,
        Min: 0,
        Max: 1e18m,
        "The optimum that you declare for this item's instances, in their own units."
    );

    protected static readonly string[] CommonKeys = ["name", "group", OptimumKey.Name];

    protected InstanceEntry(YamlMap entry, Findings findings)
    {
        Line = entry.Line;
        Name = entry["name"]?.Name(findings);
        Group = entry["group"]?.Name(findings);

        var optimum = entry[OptimumKey.Name];
        Optimum = optimum?.Number(OptimumKey, findings);
        OptimumLine = optimum?.Line ?? entry.Line;
    }

    public int Line { get; }

    /// <summary>Replaces the generator's or the file's name in instance and group names.</summary>
    public string? Name { get; }

    public string? Group { get; }

    public decimal? Optimum { get; }

    public int OptimumLine { get; }

    /// <summary>A file counts as one instance until it is read.</summary>
    public abstract double Count { get; }

    /// <summary>The edges of all its instances, as far as that is known beforehand.</summary>
    public virtual double EstimateEdges() => 0;

    /// <summary>Records mistakes, and goes on with the instances that they do not concern.</summary>
    public abstract IEnumerable<LoadedInstance> Load(Findings findings, CancellationToken cancellation);
}

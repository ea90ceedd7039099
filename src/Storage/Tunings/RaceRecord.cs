using System.Text.Json;
using System.Text.Json.Serialization;
using CstGrid.Core;

namespace CstGrid.Storage.Tunings;

/// <summary>Every decision of a tuning, so that it can be carried on and shown.</summary>
/// <remarks>Stored as JSON under these names.</remarks>
public sealed class RaceRecord
{
    /// <summary>As <c>compare</c> names it.</summary>
    public required string Metric { get; init; }

    /// <summary>A hash of each part of the file that must not change, by the part's name.</summary>
    public required Dictionary<string, string> Basis { get; init; }

    /// <summary>By name. Runs refer to positions in this list.</summary>
    public required string[] Instances { get; init; }

    public required RacedSpace[] Spaces { get; init; }

    /// <summary>Each instance's optimum where known, fixed before the first run. Null until then.</summary>
    public long?[]? Optima { get; set; }

    /// <summary>In the order in which they entered.</summary>
    public List<RacedSet> Sets { get; init; } = [];

    /// <summary>In the order decided. The budget may not reach to the last ones.</summary>
    public List<RacedRun> Runs { get; init; } = [];

    /// <summary>How many of <see cref="Runs"/> the budget has let through.</summary>
    public int Admitted { get; set; }

    public List<RaceStep> Steps { get; init; } = [];

    /// <summary>How the sets stand on all admitted runs. Null while the race goes on.</summary>
    public Standings? Finish { get; set; }

    [JsonIgnore]
    public Standings? Latest => Finish ?? Steps.LastOrDefault()?.Standings;

    public static RaceRecord FromJson(string json) =>
        JsonSerializer.Deserialize(json, RaceJson.Default.RaceRecord) ?? throw new JsonException("the race is null");

    public string ToJson() => JsonSerializer.Serialize(this, RaceJson.Default.RaceRecord);

    /// <exception cref="InputException">The other record rests on another file.</exception>
    public void CheckContinues(RaceRecord other, string name)
    {
        string[] changed = [.. other.Basis.Keys.Where(part => Basis.GetValueOrDefault(part) != other.Basis[part])];
        if (changed.Length > 0)
        {
            throw new InputException(
                $"tuning '{name}' was stored with other {string.Join(" and ", changed)}, so its race cannot go on; "
                    + "give the file another name, or delete the sweep"
            );
        }
    }

    /// <summary>The admitted runs of each set.</summary>
    public int[] CountRuns()
    {
        var counts = new int[Sets.Count];
        foreach (var run in Runs.Take(Admitted))
        {
            counts[run.Set]++;
        }

        return counts;
    }
}

/// <summary>One item under <c>solvers</c>.</summary>
public sealed record RacedSpace(string Solver, string? Revision, RacedAxis[] Axes);

/// <summary>A parameter that varies.</summary>
/// <param name="Marks">Some or all of its values, with their positions from 0 to 1.</param>
public sealed record RacedAxis(string Name, AxisMark[] Marks);

/// <summary>A value, as users write it, at its position on an axis.</summary>
public sealed record AxisMark(double Position, string Text);

/// <summary>A parameter set that has entered the race.</summary>
/// <param name="Parameters">As the table of parameter sets holds them.</param>
/// <param name="Point">Its position on each axis of its space.</param>
/// <param name="Label">The solver and the values that vary.</param>
public sealed record RacedSet(int Space, string Parameters, double[] Point, string Label);

/// <summary>A run, by positions in the record's lists.</summary>
public readonly record struct RacedRun(int Set, int Instance, long Seed);

/// <summary>One decision: who is ahead, and which runs come next.</summary>
/// <param name="End">The number of runs decided, this step's included.</param>
/// <param name="NextPair">Where the next step goes on in the order of instances and seeds.</param>
/// <param name="Shape">The model's fitted settings, from which the next fit starts.</param>
public sealed record RaceStep(Standings Standings, int End, long NextPair, double[] Shape);

/// <summary>How the sets stand.</summary>
/// <param name="Seen">It rests on this many of the first runs.</param>
/// <param name="Order">The sets with a result, best first, without those that failed.</param>
/// <param name="Alive">Those that cannot be told apart from the leader, who comes first.</param>
/// <param name="Failed">Those dropped because a run failed.</param>
public sealed record Standings(int Seen, int[] Order, int[] Alive, int[] Failed)
{
    [JsonIgnore]
    public int? Leader => Order.Length > 0 ? Order[0] : null;
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(RaceRecord))]
internal sealed partial class RaceJson : JsonSerializerContext;

using System.Text.Json;

namespace CstGrid.Analysis.Progress;

/// <summary>What a sweep can wait for. The names are printed in JSON.</summary>
public enum ObstacleKind
{
    Worker,
    Solver,
    Sweep,
    InterruptedRun,
}

/// <summary>Something that keeps runs of a sweep waiting.</summary>
/// <param name="Subject">The solver, the other sweeps or the run; empty for a lack of workers.</param>
public sealed record Obstacle(string Sweep, ObstacleKind Kind, string Subject, string Message)
{
    /// <summary>True when the sweep has nothing else to get on with.</summary>
    public bool StopsSweep { get; init; }

    /// <summary>What stays the same for as long as it lasts.</summary>
    public (ObstacleKind, string) Identity => (Kind, $"{Sweep}\n{Subject}");

    public object ToJsonShape() => new { Kind = JsonNamingPolicy.SnakeCaseLower.ConvertName(Kind.ToString()), Message };

    public override string ToString() => $"{Sweep}: {Message}";
}

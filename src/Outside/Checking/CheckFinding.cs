namespace CstGrid.Outside.Checking;

public enum CheckLevel
{
    Ok,

    /// <summary>Runs will count, but perhaps not as the user intends.</summary>
    Warning,

    /// <summary>Runs will fail, or their numbers will mislead.</summary>
    Problem,
}

/// <summary>One thing that <see cref="SolverCheck"/> found.</summary>
public sealed record CheckFinding(CheckLevel Level, string Text);

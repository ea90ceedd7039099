namespace CstGrid.Tuning.Racing;

/// <summary>How large a step is, and which runs it waits for.</summary>
/// <remarks>
/// A step is decided on all runs but the latest, whether or not those have finished. So the workers have runs left
/// while it waits, and their number and speed change no decision.
/// </remarks>
/// <param name="budgetRuns">The budget in runs, or an estimate of that.</param>
/// <param name="decided">The runs of all earlier steps.</param>
internal readonly struct Pace(long budgetRuns, int decided)
{
    private const int FewestAhead = 24;
    private const int StepsAhead = 3;
    private const int LargestFirstField = 48;
    private const int SmallestField = 8;
    private const int LargestField = 16;
    private const double ShareOfNewcomers = 0.4;

    /// <summary>How many of the latest runs the step does not wait for.</summary>
    public int Ahead => (int)Math.Max(FewestAhead, Math.Max(budgetRuns / 10, decided / 6));

    public int Seen => Math.Max(0, decided - Ahead);

    /// <summary>The first step has the runs that the second waits for, and those that it does not.</summary>
    public int Runs => decided == 0 ? Ahead + Math.Max(FewestAhead, Ahead / StepsAhead) : Ahead / StepsAhead;

    /// <summary>The number of sets in the step's heats.</summary>
    public int Field =>
        decided == 0 ? Math.Min(Runs / 2, LargestFirstField) : Math.Clamp(Runs / 4, SmallestField, LargestField);

    /// <summary>The most of them that may be new.</summary>
    public int Newcomers => (int)(Field * ShareOfNewcomers);
}

namespace CstGrid.Analysis.Browsing;

/// <summary>What runs can be sorted by, in the order of their table's columns.</summary>
public enum RunOrder
{
    Instance,
    Setting,
    Seed,
    Objective,
    Iterations,
    TimeToBest,
    RunTime,
}

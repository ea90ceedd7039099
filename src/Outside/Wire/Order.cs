namespace CstGrid.Outside.Wire;

/// <summary>The first byte of what a worker sends to its keeper.</summary>
internal enum Order : byte
{
    /// <summary>A <see cref="RunRequest"/> follows.</summary>
    Run,

    /// <summary>End the run, after a moment in which the program may print its last tree.</summary>
    Cancel,

    /// <summary>End the run at once.</summary>
    Kill,
}

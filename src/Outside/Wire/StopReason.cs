namespace CstGrid.Outside.Wire;

/// <summary>Why a run ended.</summary>
internal enum StopReason : byte
{
    /// <summary>The program ended without being told to.</summary>
    Exited,

    TimeLimit,

    /// <summary>It was idle at the limit on wall time.</summary>
    Idle,

    /// <summary>It was idle because its output was waiting to be read.</summary>
    HeldUp,

    Memory,

    LongLine,

    /// <summary>By the worker's order.</summary>
    Ordered,

    /// <summary>The keeper was signalled. So, most likely, was the program, before its time was up.</summary>
    Signalled,

    NotStarted,
}

namespace CstGrid.Outside.Processes;

/// <summary>A started program with the processes that descend from it. Any thread may use it.</summary>
internal interface IProcessFamily : IDisposable
{
    /// <summary>The program's process id.</summary>
    int Id { get; }

    Stream Output { get; }

    Stream Errors { get; }

    /// <summary>Null while the program itself runs. Minus the signal's number when one ended it.</summary>
    int? ExitCode { get; }

    /// <summary>Whether the program and all its descendants have ended.</summary>
    bool IsGone { get; }

    /// <summary>Whether a process wanted a core when <see cref="CpuSeconds"/> last looked. False where unknown.</summary>
    bool IsRunnable => false;

    /// <summary>The CPU time of all so far, which never decreases.</summary>
    double CpuSeconds();

    bool HoldsMoreThan(long bytes);

    /// <summary>Sends SIGTERM to all.</summary>
    void Terminate();

    /// <summary>Kills all. One that is just being born may escape, so repeat it until <see cref="IsGone"/>.</summary>
    void Kill();
}

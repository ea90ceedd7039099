namespace CstGrid.Exact.Central;

/// <summary>One way to narrow the gap, tried in ever longer attempts.</summary>
internal interface IProver
{
    /// <summary>False once its kernels are closed, or it has nothing more to try.</summary>
    bool CanHelp { get; }

    /// <returns>
    /// What to charge for the attempt, in nominal seconds. They come from counted work, so that the clock never steers
    /// a run.
    /// </returns>
    /// <exception cref="OperationCanceledException">The run must end.</exception>
    double Attempt();
}

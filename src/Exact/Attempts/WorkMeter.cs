using CstGrid.Core.Solving;

namespace CstGrid.Exact.Attempts;

/// <summary>
/// What an attempt has spent and has left: in nominal seconds of counted work, or under a time limit in seconds of the
/// run's clock. It is the only way by which the clock reaches an attempt.
/// </summary>
internal sealed class WorkMeter(double allowance, bool isTimed, RunMonitor monitor)
{
    private readonly bool _hasTimeLimit = double.IsFinite(monitor.SecondsLeft);
    private double _end = allowance;

    public RunMonitor Monitor => monitor;

    public bool IsTimed => isTimed;

    /// <summary>In nominal seconds, under a time limit too.</summary>
    public double Counted { get; private set; }

    public double Spent => isTimed ? monitor.Seconds : Counted;

    /// <summary>Of the innermost phase. Nothing is left once the run must end.</summary>
    public double Left => MustEnd ? 0 : Math.Max(0, _end - Spent);

    /// <summary>Whether the run is cancelled, has reached its stop value, or is out of time.</summary>
    public bool MustEnd =>
        monitor.HasReachedStopValue
        || (_hasTimeLimit ? monitor.IsInterrupted : monitor.Cancellation.IsCancellationRequested);

    /// <summary>Counts work, whether or not any was left.</summary>
    public void Charge(double work) => Counted += work;

    /// <summary>Counts work, and ends the phase if it was the last.</summary>
    /// <exception cref="OperationCanceledException">Nothing is left.</exception>
    public void Spend(double work)
    {
        Charge(work);
        Checkpoint();
    }

    /// <exception cref="OperationCanceledException">Nothing is left.</exception>
    public void Checkpoint()
    {
        if (Left == 0)
        {
            throw new OperationCanceledException();
        }
    }

    /// <summary>Counts work that is about to be done, unless too little is left for it.</summary>
    public bool TryPay(double work)
    {
        if (work >= Left)
        {
            return false;
        }

        Charge(work);
        return true;
    }

    /// <summary>Runs a phase until it ends or has used up <paramref name="work"/>, or all that is left.</summary>
    /// <returns>False when the phase was abandoned.</returns>
    public bool Within(double work, Action phase)
    {
        var outerEnd = _end;
        _end = Math.Min(_end, Spent + work);
        try
        {
            phase();
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
        finally
        {
            _end = outerEnd;
        }
    }
}

using CstGrid.Outside.Wire;

namespace CstGrid.Outside.Keeping;

/// <summary>
/// Ends a program that will not reach its CPU time. A plain deadline would also cut short one that is only waiting
/// for a core on a busy machine, so past the deadline it ends only those that hardly want one.
/// </summary>
internal sealed class WallLimit(double cpuLimit)
{
    private const double WindowSeconds = 2;
    private const double LeastShareOfCore = 0.05;
    private const double LongestStepSeconds = 0.5;

    private readonly double _deadline = (2 * cpuLimit) + 3;
    private double _lastReading;
    private double _seconds;
    private double _secondsAtWindow;
    private double _cpuAtWindow;
    private double _heldUpAtWindow;
    private double _runnableInWindow;

    /// <param name="heldUpSeconds">How long the program's output has been kept waiting.</param>
    /// <returns>Null while the program may go on.</returns>
    public StopReason? Judge(double wallSeconds, double cpuSeconds, double heldUpSeconds, bool isRunnable)
    {
        // A long gap between readings means that the whole job was suspended.
        var step = Math.Min(wallSeconds - _lastReading, LongestStepSeconds);
        _seconds += step;
        _runnableInWindow += isRunnable ? step : 0;
        _lastReading = wallSeconds;
        var window = _seconds - _secondsAtWindow;
        if (window < WindowSeconds)
        {
            return null;
        }

        var isStarved = _runnableInWindow > window / 2;
        var isIdle = !isStarved && cpuSeconds - _cpuAtWindow < LeastShareOfCore * window;
        var isHeldUp = heldUpSeconds - _heldUpAtWindow > window / 2;
        _runnableInWindow = 0;
        _secondsAtWindow = _seconds;
        _cpuAtWindow = cpuSeconds;
        _heldUpAtWindow = heldUpSeconds;
        if (!isIdle || _seconds < _deadline)
        {
            return null;
        }

        return isHeldUp ? StopReason.HeldUp : StopReason.Idle;
    }
}

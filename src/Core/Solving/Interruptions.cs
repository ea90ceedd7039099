using System.Diagnostics.CodeAnalysis;

namespace CstGrid.Core.Solving;

internal static class Interruptions
{
    /// <summary>
    /// Runs a phase that is not made of iterations. The phase is given a checkpoint to call now and then,
    /// which abandons it when the run must end.
    /// </summary>
    public static bool TryFinish<T>(this RunMonitor monitor, Func<Action, T> phase, [NotNullWhen(true)] out T? result)
        where T : class
    {
        try
        {
            result = phase(Checkpoint);
            return true;
        }
        catch (OperationCanceledException)
        {
            result = null;
            return false;
        }

        void Checkpoint()
        {
            if (monitor.IsInterrupted)
            {
                throw new OperationCanceledException();
            }
        }
    }
}

using System.Diagnostics.CodeAnalysis;

namespace CstGrid.Core.Solving;

internal static class Interruptions
{
    /// <summary>Runs a phase that is not made of iterations. The checkpoint that it is given abandons it when the run must end.</summary>
    public static bool TryFinish<T>(this RunMonitor monitor, Func<Action, T> phase, [NotNullWhen(true)] out T? result)
        where T : class
    {
        try
        {
            result = phase(() =>
            {
                if (monitor.IsInterrupted)
                {
                    throw new OperationCanceledException();
                }
            });
            return true;
        }
        catch (OperationCanceledException)
        {
            result = null;
            return false;
        }
    }
}

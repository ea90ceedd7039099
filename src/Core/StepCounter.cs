using System.Runtime.CompilerServices;

namespace CstGrid.Core;

/// <summary>
/// Lets a caller follow the work of a long computation without a clock. A step takes about as long as following one
/// pointer.
/// </summary>
/// <param name="onBatch">Is told of the steps since its last call. It may throw to abandon the work.</param>
internal sealed class StepCounter(Action<long> onBatch)
{
    private const long Batch = 4096;

    private long _untold;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long steps)
    {
        _untold += steps;
        if (_untold >= Batch)
        {
            Tell();
        }
    }

    private void Tell()
    {
        var steps = _untold;
        _untold = 0;
        onBatch(steps);
    }
}

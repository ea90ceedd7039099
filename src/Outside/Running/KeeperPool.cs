namespace CstGrid.Outside.Running;

/// <summary>Keepers take long to start, so each serves run after run. There are as many as ever ran at once.</summary>
/// <param name="isPortable">Does without what only Linux has.</param>
internal sealed class KeeperPool(bool isPortable) : IDisposable
{
    private readonly Stack<Keeper> _idle = [];
    private bool _isDisposed;

    public Keeper Rent()
    {
        while (TakeIdle() is { } keeper)
        {
            if (keeper.IsReady)
            {
                return keeper;
            }

            keeper.Dispose();
        }

        return new Keeper(isPortable);
    }

    public void Return(Keeper keeper)
    {
        lock (_idle)
        {
            if (keeper.IsReady && !_isDisposed)
            {
                _idle.Push(keeper);
                return;
            }
        }

        keeper.Dispose();
    }

    public void Dispose()
    {
        lock (_idle)
        {
            _isDisposed = true;
        }

        while (TakeIdle() is { } keeper)
        {
            keeper.Dispose();
        }
    }

    private Keeper? TakeIdle()
    {
        lock (_idle)
        {
            return _idle.TryPop(out var keeper) ? keeper : null;
        }
    }
}

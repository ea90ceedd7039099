using CstGrid.Storage.Codecs;
using CstGrid.Storage.Tasks;

namespace CstGrid.Execution.Runs;

/// <summary>A task's runs, between the thread that solves them in order and the loop that stores them.</summary>
internal sealed class RunQueue(RunKey[] runs)
{
    private readonly Lock _lock = new();
    private readonly List<FinishedRun> _unstored = [];
    private int _end = runs.Length;
    private int _started;
    private int _finished;

    public bool HasUnstarted
    {
        get
        {
            lock (_lock)
            {
                return _started < _end;
            }
        }
    }

    public bool IsAllStored
    {
        get
        {
            lock (_lock)
            {
                return _finished == _end && _unstored.Count == 0;
            }
        }
    }

    /// <returns>False when no run is left to start.</returns>
    public bool TryStart(out RunKey run)
    {
        lock (_lock)
        {
            if (_started == _end)
            {
                run = default;
                return false;
            }

            run = runs[_started];
            _started++;
            return true;
        }
    }

    public void Finish(FinishedRun run)
    {
        lock (_lock)
        {
            _unstored.Add(run);
            _finished++;
        }
    }

    public TaskProgress Progress(bool isStopping)
    {
        lock (_lock)
        {
            return new TaskProgress(_finished, [.. _unstored]) { WasInterrupted = isStopping && _started > _finished };
        }
    }

    public void MarkStored(TaskProgress progress)
    {
        lock (_lock)
        {
            _unstored.RemoveRange(0, progress.Unstored.Count);
        }
    }

    /// <summary>
    /// Keeps the solver from starting any more runs, and returns the positions of those it would have.
    /// </summary>
    public (int From, int To) CutOffUnstarted()
    {
        lock (_lock)
        {
            var tail = (_started, _end);
            _end = _started;
            return tail;
        }
    }
}

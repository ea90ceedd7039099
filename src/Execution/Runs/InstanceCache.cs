using CstGrid.Core.Problems;
using CstGrid.Storage.Database;
using CstGrid.Storage.Tasks;

namespace CstGrid.Execution.Runs;

/// <summary>The instances that this process has read. An id's content never changes, so none goes stale.</summary>
internal sealed class InstanceCache(GridDatabase database)
{
    // Vertices plus edges; about 500 MB.
    private const long Capacity = 20_000_000;
    private const long OverheadPerInstance = 20;

    private readonly Dictionary<int, Instance> _instances = [];
    private long _size;

    /// <summary>Blocks, since it is called between runs on a solver's own thread.</summary>
    public Instance Get(int id, CancellationToken cancellation)
    {
        lock (_instances)
        {
            if (_instances.TryGetValue(id, out var cached))
            {
                return cached;
            }
        }

        var reading = TaskInputs.ReadInstanceAsync(database, id, cancellation);
        var instance = reading.GetAwaiter().GetResult();
        if (instance is null)
        {
            throw new OperationCanceledException("The sweep was deleted.");
        }

        Add(id, instance);
        return instance;
    }

    private void Add(int id, Instance instance)
    {
        var size = OverheadPerInstance + instance.Graph.VertexCount + instance.Graph.EdgeCount;
        lock (_instances)
        {
            if (_size + size > Capacity)
            {
                _instances.Clear();
                _size = 0;
            }

            _instances[id] = instance;
            _size += size;
        }
    }
}

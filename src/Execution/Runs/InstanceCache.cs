using CstGrid.Core.Problems;
using CstGrid.Storage.Database;
using CstGrid.Storage.Tasks;

namespace CstGrid.Execution.Runs;

/// <summary>The instances that this process has read. An id's content never changes, so none goes stale.</summary>
public sealed class InstanceCache(GridDatabase database)
{
    // Vertices plus edges; about 500 MB.
    private const long Capacity = 20_000_000;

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

        var instance = database
            .ReadAsync(session => TaskInputs.ReadInstanceAsync(session, id), cancellation)
            .GetAwaiter()
            .GetResult()
            ?? throw new OperationCanceledException("The sweep was deleted.");
        lock (_instances)
        {
            var size = (long)instance.Graph.VertexCount + instance.Graph.EdgeCount + 20;
            if ((_size += size) > Capacity)
            {
                _instances.Clear();
                _size = size;
            }

            return _instances[id] = instance;
        }
    }
}

using CstGrid.Core.Problems;
using CstGrid.Storage.Database;
using CstGrid.Storage.Tasks;

namespace CstGrid.Execution.Runs;

/// <summary>The instances that this process has read.</summary>
/// <remarks>By content, since a database that goes back in time may give an id to another instance.</remarks>
internal sealed class InstanceCache(GridDatabase database)
{
    // Vertices plus edges; about 500 MB.
    private const long Capacity = 20_000_000;
    private const long OverheadPerInstance = 20;

    private readonly Dictionary<string, Instance> _instances = [];
    private long _size;

    /// <summary>Blocks, since it is called between runs on a solver's own thread.</summary>
    public Instance Get(string hash, CancellationToken cancellation)
    {
        lock (_instances)
        {
            if (_instances.TryGetValue(hash, out var cached))
            {
                return cached;
            }
        }

        var reading = TaskInputs.ReadInstanceAsync(database, hash, cancellation);
        var instance = reading.GetAwaiter().GetResult();
        if (instance is null)
        {
            throw new InstanceGoneException();
        }

        Add(hash, instance);
        return instance;
    }

    private void Add(string hash, Instance instance)
    {
        var size = OverheadPerInstance + instance.Graph.VertexCount + instance.Graph.EdgeCount;
        lock (_instances)
        {
            if (_size + size > Capacity)
            {
                _instances.Clear();
                _size = 0;
            }

            _instances[hash] = instance;
            _size += size;
        }
    }
}

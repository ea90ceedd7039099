using CstGrid.Core.Central.Reductions;
using CstGrid.Core.Graphs;

namespace CstGrid.Core.Central.Rebuild;

/// <summary>Isolates the vertex with the fewest uncut edges, again and again, skipping those that would close a cycle of cut edges.</summary>
internal sealed class GreedySplit
{
    private readonly Kernel _kernel;
    private readonly bool[] _isCut;
    private readonly UnionFind _joined;

    // A small union-find over the sets of _joined, for trying a vertex out; zero marks a root.
    private readonly int[] _trialParentPlusOne;
    private readonly List<int> _trial = [];

    private GreedySplit(Kernel kernel)
    {
        _kernel = kernel;
        _isCut = new bool[kernel.EdgeCount];
        _joined = new UnionFind(kernel.TreeSide.VertexCount);
        _trialParentPlusOne = new int[kernel.TreeSide.VertexCount];
    }

    /// <summary>Marks the cut edges, which form a forest.</summary>
    /// <param name="rng">Breaks ties. Without it the vertex that lost an edge last goes first, which lays regular patterns on meshes.</param>
    /// <param name="checkpoint">Called now and then; it may throw to abandon the work.</param>
    public static bool[] Of(Kernel kernel, Rng? rng, Action checkpoint)
    {
        var greedy = new GreedySplit(kernel);
        greedy.IsolateAll(rng, checkpoint);
        return greedy._isCut;
    }

    private void IsolateAll(Rng? rng, Action checkpoint)
    {
        var adjacency = _kernel.CotreeSide.Adjacency;
        var uncut = Enumerable.Range(0, _kernel.CotreeSide.VertexCount).Select(adjacency.Degree).ToArray();
        var waiting = new List<int>?[uncut.DefaultIfEmpty().Max() + 1];
        var fewest = 0;
        for (var vertex = 0; vertex < uncut.Length; vertex++)
        {
            Offer(vertex);
        }

        for (var turn = 1; fewest < waiting.Length; turn++)
        {
            if (turn % 4096 == 0)
            {
                checkpoint();
            }

            if (waiting[fewest] is not { Count: > 0 } bucket)
            {
                fewest++;
                continue;
            }

            var drawn = rng?.Next(bucket.Count) ?? bucket.Count - 1;
            (var vertex, bucket[drawn]) = (bucket[drawn], bucket[^1]);
            bucket.RemoveAt(bucket.Count - 1);
            if (uncut[vertex] != fewest)
            {
                continue;
            }

            // The cut only grows, so a vertex that fails now would fail later too.
            uncut[vertex] = -1;
            foreach (var edge in CanCut(adjacency.EdgesOf(vertex)) ? adjacency.EdgesOf(vertex) : [])
            {
                _isCut[edge] |= _joined.Union(_kernel.TreeSide.From[edge], _kernel.TreeSide.To[edge]);
                if (_kernel.CotreeSide.OtherEnd(edge, vertex) is var neighbour && --uncut[neighbour] >= 0)
                {
                    Offer(neighbour);
                }
            }
        }

        void Offer(int vertex)
        {
            (waiting[uncut[vertex]] ??= []).Add(vertex);
            fewest = Math.Min(fewest, uncut[vertex]);
        }
    }

    private bool CanCut(ReadOnlySpan<int> edges)
    {
        var acyclic = true;
        for (var index = 0; acyclic && index < edges.Length; index++)
        {
            if (edges[index] is var edge && !_isCut[edge])
            {
                var (first, second) = (TrialRoot(_kernel.TreeSide.From[edge]), TrialRoot(_kernel.TreeSide.To[edge]));
                acyclic = first != second;
                _trialParentPlusOne[second] = first + 1;
                _trial.Add(second);
            }
        }

        _trial.ForEach(root => _trialParentPlusOne[root] = 0);
        _trial.Clear();
        return acyclic;
    }

    private int TrialRoot(int vertex)
    {
        var root = _joined.Find(vertex);
        while (_trialParentPlusOne[root] > 0)
        {
            var parent = _trialParentPlusOne[root] - 1;
            if (_trialParentPlusOne[parent] > 0)
            {
                _trialParentPlusOne[root] = _trialParentPlusOne[parent];
            }

            root = parent;
        }

        return root;
    }
}

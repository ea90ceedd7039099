using System.Collections;
using System.IO.Compression;
using CstGrid.Planning.Plans;

namespace CstGrid.Storage.Codecs;

/// <summary>Some of the combinations of instances, parameter sets and seeds, at one bit for each.</summary>
internal sealed class RunSet
{
    private readonly int[] _instances;
    private readonly int[] _parameterSets;
    private readonly IReadOnlyList<long> _seeds;
    private readonly BitArray _members;

    private RunSet(int[] instances, int[] parameterSets, IReadOnlyList<long> seeds, BitArray members)
    {
        _instances = instances;
        _parameterSets = parameterSets;
        _seeds = seeds;
        _members = members;
    }

    public IReadOnlyList<int> Instances => _instances;

    public IReadOnlyList<int> ParameterSets => _parameterSets;

    /// <param name="includes">Says, by positions in the three lists, whether a run is a member.</param>
    public static RunSet Of(
        int[] instances,
        int[] parameterSets,
        IReadOnlyList<long> seeds,
        Func<int, int, int, bool> includes
    )
    {
        var members = new BitArray(instances.Length * parameterSets.Length * seeds.Count);
        var set = new RunSet(instances, parameterSets, seeds, members);
        for (var bit = 0; bit < members.Length; bit++)
        {
            var run = set.RunAt(bit);
            members[bit] = includes(run.Instance, run.Setting, run.Seed);
        }

        return set;
    }

    public static RunSet Decode(byte[] blob)
    {
        using var frame = Blob.Read(blob);
        using var content = new BufferedStream(new DeflateStream(frame.BaseStream, CompressionMode.Decompress));
        using var reader = new BinaryReader(content);
        var instances = ReadSteps(reader).Select(id => (int)id).ToArray();
        var parameterSets = ReadSteps(reader).Select(id => (int)id).ToArray();
        var seeds = ReadSteps(reader);
        var size = instances.Length * parameterSets.Length * seeds.Length;
        var members = new BitArray(reader.ReadBytes(BytesFor(size))) { Length = size };
        return new RunSet(instances, parameterSets, seeds, members);
    }

    public byte[] Encode() =>
        Blob.Write(frame =>
        {
            var deflating = new DeflateStream(frame.BaseStream, CompressionLevel.Optimal, leaveOpen: true);
            using var writer = new BinaryWriter(new BufferedStream(deflating));
            WriteSteps(writer, [.. _instances.Select(id => (long)id)]);
            WriteSteps(writer, [.. _parameterSets.Select(id => (long)id)]);
            WriteSteps(writer, _seeds);
            var bytes = new byte[BytesFor(_members.Length)];
            _members.CopyTo(bytes, 0);
            writer.Write(bytes);
        });

    /// <summary>The same runs under another database's ids.</summary>
    public RunSet WithIds(Func<int, int> instance, Func<int, int> parameterSet) =>
        new([.. _instances.Select(instance)], [.. _parameterSets.Select(parameterSet)], _seeds, new BitArray(_members));

    /// <summary>Makes an action that takes a run out of the set, and ignores one that is not in it.</summary>
    public Action<RunKey> Remover()
    {
        var instancePositions = _instances.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var setPositions = _parameterSets.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var positionOfSeed = RunCube.SeedFinder(_seeds);
        return run =>
        {
            if (
                positionOfSeed(run.Seed) is { } seed
                && instancePositions.TryGetValue(run.SweepInstanceId, out var instance)
                && setPositions.TryGetValue(run.ParameterSetId, out var set)
            )
            {
                _members[(((seed * _instances.Length) + instance) * _parameterSets.Length) + set] = false;
            }
        };
    }

    /// <summary>The members, seed by seed.</summary>
    public IEnumerable<RunKey> Runs()
    {
        for (var bit = 0; bit < _members.Length; bit++)
        {
            if (_members[bit])
            {
                var run = RunAt(bit);
                yield return new RunKey(_instances[run.Instance], _parameterSets[run.Setting], _seeds[run.Seed]);
            }
        }
    }

    private static int BytesFor(int bits) => (bits + 7) / 8;

    // Steps repeat, and so compress to almost nothing.
    private static void WriteSteps(BinaryWriter writer, IReadOnlyList<long> values)
    {
        writer.Write7BitEncodedInt(values.Count);
        var previous = 0L;
        foreach (var value in values)
        {
            writer.Write7BitEncodedInt64(value - previous);
            previous = value;
        }
    }

    private static long[] ReadSteps(BinaryReader reader)
    {
        var value = 0L;
        return Blob.ReadMany(reader.Read7BitEncodedInt(), () => value += reader.Read7BitEncodedInt64());
    }

    private PlannedRun RunAt(int bit)
    {
        var (row, setting) = Math.DivRem(bit, _parameterSets.Length);
        var (seed, instance) = Math.DivRem(row, _instances.Length);
        return new PlannedRun(instance, setting, seed);
    }
}

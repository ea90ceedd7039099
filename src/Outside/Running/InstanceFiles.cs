using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using CstGrid.Core.Problems;
using CstGrid.Outside.Keeping;
using CstGrid.Outside.Manifests;

namespace CstGrid.Outside.Running;

/// <summary>One keeper's instance files. Each is written once, and again only if a program has touched it.</summary>
internal sealed class InstanceFiles(string folder, long mostBytes = 1L << 30)
{
    private static readonly ConditionalWeakTable<Instance, string> Names = [];

    // Any write moves the file's time away from this, however coarse the file system's clock.
    private static readonly DateTime WrittenTime = new(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    // The least recently used comes first.
    private readonly OrderedDictionary<string, FileStamp> _written = [];

    public string PathOf(Instance instance)
    {
        var path = Path.Combine(folder, Names.GetValue(instance, NameOf));
        if (!_written.Remove(path, out var stamp) || stamp != FileStamp.Of(path))
        {
            TemporaryFolder.Ensure(folder);
            MakeRoom();
            Write(path, instance);
            stamp = FileStamp.Of(path);
        }

        _written.Add(path, stamp);
        return path;
    }

    // By content, since a worker may load the same instance again.
    private static string NameOf(Instance instance)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MemoryMarshal.AsBytes<int>([instance.Graph.VertexCount, instance.Graph.EdgeCount]));
        hash.AppendData(MemoryMarshal.AsBytes(instance.Graph.From.AsSpan()));
        hash.AppendData(MemoryMarshal.AsBytes(instance.Graph.To.AsSpan()));
        if (instance.Costs is { } costs)
        {
            hash.AppendData(MemoryMarshal.AsBytes(costs.Lower.AsSpan()));
            hash.AppendData(MemoryMarshal.AsBytes(costs.Upper.AsSpan()));
        }

        return $"{Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 16)}.txt";
    }

    private static void Delete(string path)
    {
        if (OperatingSystem.IsWindows() && File.Exists(path))
        {
            File.SetAttributes(path, FileAttributes.Normal);
        }

        if (Directory.Exists(path))
        {
            TemporaryFolder.Remove(path);
        }

        File.Delete(path);
    }

    private static void WriteText(TextWriter writer, Instance instance)
    {
        var graph = instance.Graph;
        var culture = CultureInfo.InvariantCulture;
        writer.Write(string.Create(culture, $"{graph.VertexCount} {graph.EdgeCount}\n"));
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            writer.Write(string.Create(culture, $"{graph.From[edge]} {graph.To[edge]}"));
            if (instance.Costs is { } costs)
            {
                writer.Write(string.Create(culture, $" {costs.Lower[edge]} {costs.Upper[edge]}"));
            }

            writer.Write('\n');
        }
    }

    private static void Write(string path, Instance instance)
    {
        Delete(path);
        using (var writer = new StreamWriter(path))
        {
            WriteText(writer, instance);
        }

        File.SetLastWriteTimeUtc(path, WrittenTime);
        File.SetAttributes(path, FileAttributes.ReadOnly);
    }

    private void MakeRoom()
    {
        var bytes = _written.Values.Sum(stamp => stamp.Length);
        while (bytes > mostBytes)
        {
            var (path, stamp) = _written.GetAt(0);
            _written.RemoveAt(0);
            Delete(path);
            bytes -= stamp.Length;
        }
    }
}

using System.Security.Cryptography;
using CstGrid.Core.Graphs;
using CstGrid.Core.Problems;

namespace CstGrid.Storage.Codecs;

/// <summary>Keeps the order of vertices and edges, on which a seed's result depends.</summary>
internal static class InstanceCodec
{
    public static string Hash(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));

    public static byte[] Encode(Instance instance) =>
        Blob.Write(writer =>
        {
            WriteGraph(writer, instance.Graph);
            WriteCosts(writer, instance.Costs);
            WriteNames(writer, instance);
        });

    public static Instance Decode(byte[] content)
    {
        using var reader = Blob.Read(content);
        var graph = ReadGraph(reader);
        var costs = ReadCosts(reader, graph.EdgeCount);
        var names = ReadNames(reader, graph.VertexCount);
        return new Instance(graph, costs, names);
    }

    private static void WriteGraph(BinaryWriter writer, Graph graph)
    {
        writer.Write7BitEncodedInt(graph.VertexCount);
        writer.Write7BitEncodedInt(graph.EdgeCount);
        Blob.WriteMany(graph.From.AsSpan(), writer.Write7BitEncodedInt);
        Blob.WriteMany(graph.To.AsSpan(), writer.Write7BitEncodedInt);
    }

    private static Graph ReadGraph(BinaryReader reader)
    {
        var vertexCount = reader.Read7BitEncodedInt();
        var edgeCount = reader.Read7BitEncodedInt();
        var from = Blob.ReadMany(edgeCount, reader.Read7BitEncodedInt);
        var to = Blob.ReadMany(edgeCount, reader.Read7BitEncodedInt);
        return new Graph(vertexCount, from, to);
    }

    private static void WriteCosts(BinaryWriter writer, IntervalCosts? costs)
    {
        writer.Write(costs is not null);
        if (costs is not null)
        {
            Blob.WriteMany(costs.Lower.AsSpan(), writer.Write7BitEncodedInt64);
            Blob.WriteMany(costs.Upper.AsSpan(), writer.Write7BitEncodedInt64);
            writer.Write7BitEncodedInt(costs.Decimals);
        }
    }

    private static IntervalCosts? ReadCosts(BinaryReader reader, int edgeCount)
    {
        var hasCosts = reader.ReadBoolean();
        if (!hasCosts)
        {
            return null;
        }

        var lower = Blob.ReadMany(edgeCount, reader.Read7BitEncodedInt64);
        var upper = Blob.ReadMany(edgeCount, reader.Read7BitEncodedInt64);
        var decimals = reader.Read7BitEncodedInt();
        return new IntervalCosts(lower, upper, decimals);
    }

    // Names that only number the vertices are left out, so that the instance hashes like one without names.
    private static void WriteNames(BinaryWriter writer, Instance instance)
    {
        var unnamed = new Instance(instance.Graph);
        var names = instance.VertexNames ?? [];
        var hasNames = names.Where((name, vertex) => name != unnamed.VertexName(vertex)).Any();
        writer.Write(hasNames);
        if (hasNames)
        {
            foreach (var name in names)
            {
                writer.Write(name);
            }
        }
    }

    private static string[]? ReadNames(BinaryReader reader, int vertexCount)
    {
        var hasNames = reader.ReadBoolean();
        return hasNames ? Blob.ReadMany(vertexCount, reader.ReadString) : null;
    }
}

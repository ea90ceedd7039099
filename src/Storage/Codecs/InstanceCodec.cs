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
            var graph = instance.Graph;
            writer.Write7BitEncodedInt(graph.VertexCount);
            writer.Write7BitEncodedInt(graph.EdgeCount);
            foreach (var number in graph.From)
            {
                writer.Write7BitEncodedInt(number);
            }

            foreach (var number in graph.To)
            {
                writer.Write7BitEncodedInt(number);
            }

            writer.Write(instance.Costs is not null);
            if (instance.Costs is { } costs)
            {
                foreach (var number in costs.Lower)
                {
                    writer.Write7BitEncodedInt64(number);
                }

                foreach (var number in costs.Upper)
                {
                    writer.Write7BitEncodedInt64(number);
                }

                writer.Write7BitEncodedInt(costs.Decimals);
            }

            var numbered = new Instance(graph);
            var names =
                instance.VertexNames?.Where((name, vertex) => name != numbered.VertexName(vertex)).Any() == true
                    ? instance.VertexNames
                    : null;
            writer.Write(names is not null);
            foreach (var name in names ?? [])
            {
                writer.Write(name);
            }
        });

    public static Instance Decode(byte[] content)
    {
        using var reader = Blob.Read(content);
        var (vertices, edges) = (reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt());
        var graph = new Graph(
            vertices,
            Blob.ReadMany(edges, reader.Read7BitEncodedInt),
            Blob.ReadMany(edges, reader.Read7BitEncodedInt)
        );
        var costs = reader.ReadBoolean()
            ? new IntervalCosts(
                Blob.ReadMany(edges, reader.Read7BitEncodedInt64),
                Blob.ReadMany(edges, reader.Read7BitEncodedInt64),
                reader.Read7BitEncodedInt()
            )
            : null;
        return new Instance(graph, costs, reader.ReadBoolean() ? Blob.ReadMany(vertices, reader.ReadString) : null);
    }
}

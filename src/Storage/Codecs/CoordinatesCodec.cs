using CstGrid.Formats.Loading;

namespace CstGrid.Storage.Codecs;

/// <summary>Whether the coordinates are geographic, then every vertex's x, then every vertex's y.</summary>
internal static class CoordinatesCodec
{
    public static byte[] Encode(VertexCoordinates coordinates) =>
        Blob.Write(writer =>
        {
            writer.Write(coordinates.IsGeographic);
            Blob.WriteMany(coordinates.X.AsSpan(), writer.Write);
            Blob.WriteMany(coordinates.Y.AsSpan(), writer.Write);
        });

    /// <returns>Null if they are not those of so many vertices. The graph can still be drawn without them.</returns>
    public static VertexCoordinates? Decode(byte[] blob, int vertexCount)
    {
        using var reader = Blob.Read(blob);
        if (reader.BaseStream.Length != sizeof(bool) + (2L * sizeof(double) * vertexCount))
        {
            return null;
        }

        var isGeographic = reader.ReadBoolean();
        var x = Blob.ReadMany(vertexCount, reader.ReadDouble);
        var y = Blob.ReadMany(vertexCount, reader.ReadDouble);
        return new VertexCoordinates(x, y, isGeographic);
    }
}

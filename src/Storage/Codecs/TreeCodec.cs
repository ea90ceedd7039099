namespace CstGrid.Storage.Codecs;

/// <summary>A tree as the gaps between its sorted edge numbers.</summary>
internal static class TreeCodec
{
    public static byte[] Encode(int[] tree) =>
        Blob.Write(writer =>
        {
            writer.Write7BitEncodedInt(tree.Length);
            var previous = 0;
            foreach (var edge in tree.Order())
            {
                writer.Write7BitEncodedInt(edge - previous);
                previous = edge;
            }
        });

    public static int[] Decode(byte[] blob)
    {
        using var reader = Blob.Read(blob);
        var edge = 0;
        return Blob.ReadMany(reader.Read7BitEncodedInt(), () => edge += reader.Read7BitEncodedInt());
    }
}

namespace CstGrid.Storage.Codecs;

/// <summary>A tree as the gaps between its sorted edge numbers.</summary>
internal static class TreeCodec
{
    public static byte[] Encode(int[] tree) =>
        Blob.Write(writer =>
        {
            var sorted = (int[])tree.Clone();
            Array.Sort(sorted);
            writer.Write7BitEncodedInt(tree.Length);
            var previous = 0;
            foreach (var edge in sorted)
            {
                writer.Write7BitEncodedInt(edge - previous);
                previous = edge;
            }
        });

    public static int[] Decode(byte[] blob)
    {
        using var reader = Blob.Read(blob);
        var tree = new int[reader.Read7BitEncodedInt()];
        var previous = 0;
        for (var index = 0; index < tree.Length; index++)
        {
            tree[index] = previous + reader.Read7BitEncodedInt();
            previous = tree[index];
        }

        return tree;
    }
}

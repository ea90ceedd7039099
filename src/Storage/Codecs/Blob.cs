namespace CstGrid.Storage.Codecs;

/// <summary>
/// The frame of every stored blob: a format byte, then content made mostly of 7-bit encoded integers.
/// </summary>
internal static class Blob
{
    public const byte Format = 1;

    public static byte[] Write(Action<BinaryWriter> writeContent)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Format);
        writeContent(writer);
        return stream.ToArray();
    }

    public static BinaryReader Read(byte[] blob)
    {
        if (blob is not [Format, ..])
        {
            throw new InvalidDataException("The database holds data in a format that this release does not know.");
        }

        return new BinaryReader(new MemoryStream(blob, 1, blob.Length - 1, writable: false));
    }

    public static void WriteMany<T>(ReadOnlySpan<T> items, Action<T> writeOne)
    {
        foreach (var item in items)
        {
            writeOne(item);
        }
    }

    public static T[] ReadMany<T>(int count, Func<T> readOne)
    {
        var items = new T[count];
        for (var index = 0; index < count; index++)
        {
            items[index] = readOne();
        }

        return items;
    }
}

using System.Runtime.CompilerServices;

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

    public static BinaryReader Read(byte[] blob) =>
        new(new MemoryStream(blob, 1, Content(blob).Length, writable: false));

    public static ReadOnlySpan<byte> Content(ReadOnlySpan<byte> blob) =>
        blob is [Format, .. var content]
            ? content
            : throw new InvalidDataException("The database holds data in a format that this release does not know.");

    /// <summary>Takes a 7-bit encoded integer off the front, for blobs that are read by the million.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long TakeInteger(ref ReadOnlySpan<byte> content)
    {
        const int LongestInteger = 10;
        var value = 0L;
        for (var index = 0; index < content.Length && index < LongestInteger; index++)
        {
            value |= (long)(content[index] & 0x7F) << (7 * index);
            if (content[index] < 0x80)
            {
                content = content[(index + 1)..];
                return value;
            }
        }

        throw new InvalidDataException("The database holds a damaged blob.");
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

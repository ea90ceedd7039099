using CstGrid.Outside.Processes;

namespace CstGrid.Outside.Wire;

/// <summary>One run of a program, with its limits.</summary>
/// <param name="LineBytes">The length beyond which a line cannot be a tree.</param>
internal sealed record RunRequest(ProgramStart Start, double CpuSeconds, long MemoryBytes, int LineBytes)
{
    public static RunRequest Read(BinaryReader reader)
    {
        var start = new ProgramStart(
            Command: ReadList(reader),
            Folder: reader.ReadString(),
            Variables: ReadList(reader),
            KeepsWritesApart: reader.ReadBoolean()
        );
        return new RunRequest(start, reader.ReadDouble(), reader.ReadInt64(), reader.ReadInt32());
    }

    public void Write(BinaryWriter writer)
    {
        WriteList(writer, Start.Command);
        writer.Write(Start.Folder);
        WriteList(writer, Start.Variables);
        writer.Write(Start.KeepsWritesApart);
        writer.Write(CpuSeconds);
        writer.Write(MemoryBytes);
        writer.Write(LineBytes);
    }

    private static string[] ReadList(BinaryReader reader)
    {
        var items = new string[reader.ReadInt32()];
        for (var index = 0; index < items.Length; index++)
        {
            items[index] = reader.ReadString();
        }

        return items;
    }

    private static void WriteList(BinaryWriter writer, string[] items)
    {
        writer.Write(items.Length);
        foreach (var item in items)
        {
            writer.Write(item);
        }
    }
}

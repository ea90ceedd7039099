using System.Diagnostics;

namespace CstGrid.Bench.Soak;

/// <summary>Tells what happens, and keeps the programs' logs. Times are UTC, like the workers'.</summary>
internal sealed class Journal
{
    private readonly Lock _writing = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    public Journal(string folder)
    {
        Folder = folder;
        foreach (var earlier in Directory.CreateDirectory(folder).GetFiles())
        {
            earlier.Delete();
        }
    }

    public string Folder { get; }

    public void Write(string text)
    {
        var line = $"{DateTime.UtcNow:HH:mm:ss.f} {_clock.Elapsed.TotalSeconds, 4:0} s  {text}\n";
        Console.Write(line);
        Append("soak", line);
    }

    public void Append(string log, string text)
    {
        lock (_writing)
        {
            File.AppendAllText(Path.Combine(Folder, log + ".log"), text);
        }
    }
}

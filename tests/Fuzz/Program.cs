using CstGrid.Formats.Tests;
using CstGrid.Fuzz;
using SharpFuzz;

// The script "run" beside this file calls these in turn. "replay" shows the fault in a file that was found.
switch (args)
{
    case ["seed", var folder]:
        foreach (var (format, text) in Samples.Weighted.Concat(Samples.Packed))
        {
            File.WriteAllText(Path.Combine(folder, format), text);
        }

        break;
    case ["instrument", var library]:
        Fuzzer.Instrument(library, type => type.StartsWith("CstGrid.", StringComparison.Ordinal), Options.Value);
        break;
    case ["fuzz"]:
        Fuzzer.Run(ReadingCheck.Run);
        break;
    case ["replay", var path]:
        ReadingCheck.Run(new MemoryStream(File.ReadAllBytes(path)));
        break;
    default:
        Console.Error.WriteLine("usage: seed FOLDER | instrument DLL | fuzz | replay FILE");
        return 2;
}

return 0;

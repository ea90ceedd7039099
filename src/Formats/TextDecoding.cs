using CstGrid.Core;
using CstGrid.Formats.Text;

namespace CstGrid.Formats;

public static class TextDecoding
{
    /// <summary>Reads a text file in UTF-8, UTF-16, UTF-32 or, failing those, Windows-1252. Every failure is an <see cref="InputException"/>.</summary>
    /// <param name="path">"-" is standard input.</param>
    public static string ReadAllText(string path, long maxBytes)
    {
        using var stream = InputFile.Open(path);
        var name = InputFile.NameOf(path);
        try
        {
            using var text = new DecodedText(stream, maxBytes, encodingName: null);
            return text.ReadToEnd();
        }
        catch (UnreadableException failure)
        {
            throw new InputException($"{name}: {failure.Message}");
        }
    }
}

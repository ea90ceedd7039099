using CstGrid.Core;
using CstGrid.Formats.Loading;
using CstGrid.Formats.Text;
using CstGrid.Formats.Unpacking;

namespace CstGrid.Formats;

/// <summary>Reads other text files with the same care as graph files.</summary>
public static class TextDecoding
{
    /// <summary>Reads a text file in UTF-8, UTF-16, UTF-32 or, failing those, Windows-1252.</summary>
    /// <param name="path">"-" is standard input.</param>
    /// <param name="maxBytes">The largest size to accept, after any unpacking.</param>
    /// <exception cref="InputException">The file cannot be read, is too large, or is not text.</exception>
    public static string ReadAllText(string path, long maxBytes)
    {
        using var stream = InputFile.Open(path);
        var name = InputFile.NameOf(path);
        using var file = UnpackedFile.Open(stream, name, maxBytes, new GraphReadOptions());
        try
        {
            using var text = new DecodedText(file.Bytes, encodingName: null);
            return text.ReadToEnd();
        }
        catch (UnreadableException failure)
        {
            throw new InputException($"{file.Name}: {failure.Message}");
        }
    }
}

using CstGrid.Core;
using CstGrid.Formats.Building;
using CstGrid.Formats.Loading;
using CstGrid.Formats.Text;

namespace CstGrid.Formats;

/// <summary>Reads the graphs in a file: at least one, or else it throws an <see cref="InputException"/>.</summary>
public static class GraphFile
{
    /// <param name="path">"-" is standard input.</param>
    public static IReadOnlyList<LoadedGraph> Read(string path, GraphReadOptions options)
    {
        using var stream = InputFile.Open(path);
        return Read(stream, InputFile.NameOf(path), options);
    }

    /// <param name="name">Stands for the stream in messages. Its extension settles only what the content leaves open.</param>
    public static IReadOnlyList<LoadedGraph> Read(Stream stream, string name, GraphReadOptions options)
    {
        var chosen = options.Format is null ? null : GraphFormats.Find(options.Format);
        using var decoded = new DecodedText(stream, FileLimits.MaxFileBytes, options.Encoding);
        using var text = new LineReader(decoded, name);
        var sample = new Sample(text);
        if (sample.IsWholeFile && string.IsNullOrWhiteSpace(sample.Text))
        {
            throw new InputException($"{name}: the file is empty");
        }

        var format = chosen ?? GraphFormats.Detect(sample);
        var input = new GraphInput(text, sample, options, format.Name);
        format.Read(input);
        if (decoded.Notice is { } notice)
        {
            input.Notices.Add(notice);
        }

        return input.Finish();
    }
}

using CstGrid.Core;

namespace CstGrid.Storage.Connecting;

/// <summary>Reads pg_service.conf, whose sections are named sets of connection options.</summary>
internal static class ServiceFile
{
    /// <summary>The options of the service, from the first of the files that defines it.</summary>
    public static List<(string Keyword, string Value, string Place)> Find(string service, string[] paths)
    {
        foreach (var path in paths.Where(File.Exists))
        {
            var lines = Lines(path);
            var header = Array.FindIndex(lines, line => line.StartsWith($"[{service}]", StringComparison.Ordinal));
            if (header >= 0)
            {
                return Section(path, lines, header + 1);
            }
        }

        throw new InputException($"the database service '{service}' is not defined in {string.Join(" or ", paths)}");
    }

    private static List<(string, string, string)> Section(string path, string[] lines, int first)
    {
        List<(string, string, string)> options = [];
        for (var index = first; index < lines.Length && !lines[index].StartsWith('['); index++)
        {
            if (lines[index].Length == 0 || lines[index].StartsWith('#'))
            {
                continue;
            }

            var place = $"{path}, line {index + 1}";
            var parts = lines[index].Split('=', 2);
            if (parts.Length < 2 || parts[0] == "service" || !LibpqKeywords.Variables.ContainsKey(parts[0]))
            {
                throw new InputException($"{place}: expected a connection option, such as host=NAME");
            }

            options.Add((parts[0], parts[1], place));
        }

        return options;
    }

    private static string[] Lines(string path)
    {
        try
        {
            return [.. File.ReadLines(path).Select(line => line.Trim())];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"cannot read the service file {path}: {failure.Message}");
        }
    }
}

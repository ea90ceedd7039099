using CstGrid.Core;

namespace CstGrid.Planning.Yaml;

/// <summary>A mistake that knows its line better than whoever catches it.</summary>
internal sealed class Mistake(int line, string message) : Exception(message)
{
    public int Line { get; } = line;
}

/// <summary>Collects a sweep file's mistakes, so that one attempt reports them all, and its notices.</summary>
public sealed class Findings(string path)
{
    private const int MaxMistakes = 100;
    private const int MaxMessageLength = 600;

    private readonly HashSet<(int Line, string Message)> _mistakes = [];
    private readonly List<string> _notices = [];

    /// <summary>Rises with every mistake, also with one that repeats another.</summary>
    public int MistakeCount { get; private set; }

    public IEnumerable<string> Notices => _notices.Distinct();

    /// <exception cref="InputException">There are too many mistakes to go on.</exception>
    public void Add(int line, string message)
    {
        _mistakes.Add(
            (
                line,
                message.Length > MaxMessageLength
                    ? $"{message[..(MaxMessageLength / 2)]}...{message[^(MaxMessageLength / 2)..]}"
                    : message
            )
        );
        if (++MistakeCount >= MaxMistakes)
        {
            throw new InputException($"{Report().Message}\n{path}: stopped after {MaxMistakes} mistakes");
        }
    }

    public void Notice(int line, string message) => Notice($"{path}:{line}: {message}");

    public void Notice(string message) => _notices.Add(message);

    public void NoticeRepeats<T>(int line, string kind, IReadOnlyList<T> repeated)
    {
        if (repeated.Count > 0)
        {
            Notice(
                line,
                repeated.Count == 1
                    ? $"{kind} {repeated[0]} is listed twice and runs once"
                    : $"{kind} {repeated[0]} and {repeated.Count - 1:N0} more are listed twice and run once"
            );
        }
    }

    /// <returns>The default value, with the mistake recorded, when <paramref name="read"/> finds one.</returns>
    public T? Try<T>(int line, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is InputException or Mistake && MistakeCount < MaxMistakes)
        {
            Add((failure as Mistake)?.Line ?? line, failure.Message);
            return default;
        }
    }

    public bool Passes(Action check) => Try(line: 1, () =>
        {
            check();
            return true;
        });

    public InputException Report() =>
        new(
            string.Join(
                '\n',
                _mistakes
                    .OrderBy(mistake => mistake.Line)
                    .Select(mistake => $"{path}:{mistake.Line}: {mistake.Message.ReplaceLineEndings(" ")}")
            )
        );
}

using CstGrid.Core;

namespace CstGrid.Planning.Checks;

/// <summary>Collects a sweep file's mistakes, so that one attempt reports them all, and its notices.</summary>
internal sealed class Findings(string path)
{
    private const int MaxMistakes = 100;
    private const int MaxMessageLength = 600;

    private readonly HashSet<(int Line, string Message)> _mistakes = [];
    private readonly List<string> _notices = [];

    /// <summary>Rises with every mistake, also with one that repeats another.</summary>
    public int MistakeCount { get; private set; }

    /// <summary>True once <see cref="AddMistake"/> has thrown the exception that ends the reading.</summary>
    public bool IsFull => MistakeCount >= MaxMistakes;

    public IEnumerable<string> Notices => _notices.Distinct();

    /// <exception cref="InputException">There are too many mistakes to go on.</exception>
    public void AddMistake(int line, string message)
    {
        _mistakes.Add((line, Shorten(message)));
        MistakeCount++;
        if (IsFull)
        {
            throw new InputException($"{DescribeMistakes()}\n{path}: stopped after {MaxMistakes} mistakes");
        }
    }

    public void Notice(int line, string message) => Notice($"{path}:{line}: {message}");

    public void Notice(string message) => _notices.Add(message);

    public void NoticeRepeats<T>(int line, string kind, IReadOnlyList<T> repeated)
    {
        if (repeated.Count == 1)
        {
            Notice(line, $"{kind} {repeated[0]} is listed twice and runs once");
        }
        else if (repeated.Count > 1)
        {
            Notice(line, $"{kind} {repeated[0]} and {repeated.Count - 1:N0} more are listed twice and run once");
        }
    }

    /// <param name="line">Where a mistake is reported that does not know its own line.</param>
    /// <returns>The default value, with the mistake recorded, when <paramref name="read"/> finds one.</returns>
    public T? Try<T>(int line, Func<T> read)
    {
        // At the limit, the exception is the one from AddMistake that ends the reading, and it must get through.
        try
        {
            return read();
        }
        catch (MistakeException mistake) when (!IsFull)
        {
            AddMistake(mistake.Line, mistake.Message);
        }
        catch (InputException failure) when (!IsFull)
        {
            AddMistake(line, failure.Message);
        }

        return default;
    }

    /// <returns>False, with the mistake recorded, when <paramref name="check"/> throws one.</returns>
    public bool Passes(Action check)
    {
        return Try(line: 1, RunCheck);

        bool RunCheck()
        {
            check();
            return true;
        }
    }

    /// <summary>One line for each mistake, as "file:line: cause", in the order of the file.</summary>
    public string DescribeMistakes()
    {
        var lines = _mistakes
            .OrderBy(mistake => mistake.Line)
            .Select(mistake => $"{path}:{mistake.Line}: {mistake.Message.ReplaceLineEndings(" ")}");
        return string.Join('\n', lines);
    }

    // A message may quote a value of any length, and says what is wrong either before or after it.
    private static string Shorten(string message)
    {
        const int Half = MaxMessageLength / 2;
        return message.Length > MaxMessageLength ? $"{message[..Half]}...{message[^Half..]}" : message;
    }
}

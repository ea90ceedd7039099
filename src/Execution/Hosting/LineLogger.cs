using System.Collections.Concurrent;
using CstGrid.Storage.Connecting;
using Microsoft.Extensions.Logging;

namespace CstGrid.Execution.Hosting;

/// <param name="Fields">The values that the message was made from.</param>
public sealed record LogLine(
    LogLevel Level,
    string Category,
    string? Event,
    string Message,
    IReadOnlyList<KeyValuePair<string, object?>> Fields
);

/// <summary>Passes on log entries without stack traces or passwords, and a repeated warning only twice a minute.</summary>
public sealed class LineLogger(LogLevel minimum, Action<LogLine> write) : ILoggerFactory
{
    private const long RepeatMilliseconds = 30_000;

    private readonly ConcurrentDictionary<string, long> _lastWarned = new();

    // Libraries narrate their routine work at the information level.
    public ILogger CreateLogger(string categoryName) =>
        new Category(
            this,
            categoryName,
            categoryName == WorkerNode.LogCategory || minimum > LogLevel.Warning ? minimum : LogLevel.Warning
        );

    public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

    public void Dispose() { }

    private void Write(LogLine line)
    {
        if (line.Level >= LogLevel.Warning)
        {
            var now = Environment.TickCount64;
            if (_lastWarned.TryGetValue(line.Message, out var last) && now - last < RepeatMilliseconds)
            {
                return;
            }

            if (_lastWarned.Count > 1000)
            {
                _lastWarned.Clear();
            }

            _lastWarned[line.Message] = now;
        }

        write(line);
    }

    private sealed class Category(LineLogger owner, string name, LogLevel minimum) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= minimum;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        )
        {
            if (IsEnabled(logLevel))
            {
                var message =
                    formatter(state, exception)
                    + (exception is null ? "" : $": {exception.GetBaseException().Message}");
                var fields = (state as IEnumerable<KeyValuePair<string, object?>>)?.Where(field =>
                    field.Key != "{OriginalFormat}"
                ) ?? [];
                owner.Write(new LogLine(logLevel, name, eventId.Name, Secrets.Redact(message), [.. fields]));
            }
        }
    }
}

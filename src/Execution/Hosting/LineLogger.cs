using System.Collections.Concurrent;
using CstGrid.Storage.Connecting;
using Microsoft.Extensions.Logging;

namespace CstGrid.Execution.Hosting;

/// <summary>Passes on log entries without stack traces or passwords, and a repeated warning twice a minute.</summary>
public sealed class LineLogger(LogLevel minimum, Action<LogLine> write) : ILoggerFactory
{
    private const int MostRememberedWarnings = 1000;

    private static readonly TimeSpan RepeatInterval = TimeSpan.FromSeconds(30);

    private readonly ConcurrentDictionary<string, long> _lastWarned = new();

    internal TimeProvider Clock { get; init; } = TimeProvider.System;

    public ILogger CreateLogger(string categoryName)
    {
        // Libraries narrate their routine work at the information level.
        var isLibrary = categoryName != WorkerNode.LogCategory;
        var level = isLibrary && minimum < LogLevel.Warning ? LogLevel.Warning : minimum;
        return new CategoryLogger(this, categoryName, level);
    }

    public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

    public void Dispose() { }

    private void Write(LogLine line)
    {
        if (line.Level >= LogLevel.Warning)
        {
            if (WasJustWarned(line.Message))
            {
                return;
            }

            RememberWarning(line.Message);
        }

        write(line);
    }

    private bool WasJustWarned(string message) =>
        _lastWarned.TryGetValue(message, out var last) && Clock.GetElapsedTime(last) < RepeatInterval;

    private void RememberWarning(string message)
    {
        if (_lastWarned.Count > MostRememberedWarnings)
        {
            _lastWarned.Clear();
        }

        _lastWarned[message] = Clock.GetTimestamp();
    }

    private sealed class CategoryLogger(LineLogger owner, string name, LogLevel minimum) : ILogger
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
            if (!IsEnabled(logLevel))
            {
                return;
            }

            var message = formatter(state, exception);
            if (exception is not null)
            {
                message += $": {exception.GetBaseException().Message}";
            }

            var values = state as IEnumerable<KeyValuePair<string, object?>> ?? [];
            var fields = values.Where(field => field.Key != "{OriginalFormat}").ToArray();
            owner.Write(new LogLine(logLevel, name, eventId.Name, Secrets.Redact(message), fields));
        }
    }
}

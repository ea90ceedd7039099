namespace CstGrid.Planning.Checks;

/// <summary>A mistake that knows its line better than whoever catches it.</summary>
internal sealed class MistakeException(int line, string message) : Exception(message)
{
    public int Line { get; } = line;
}

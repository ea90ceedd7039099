namespace CstGrid.Formats.Text;

/// <summary>A fault in a file's bytes, on its way up to the reader that knows which line it had reached.</summary>
internal sealed class UnreadableException(string message) : Exception(message);

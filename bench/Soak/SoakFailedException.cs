namespace CstGrid.Bench.Soak;

/// <summary>The grid broke a promise.</summary>
internal sealed class SoakFailedException(string message) : Exception(message);

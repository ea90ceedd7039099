namespace CstGrid.Core.Solving;

/// <summary>A run failed for a reason that the message gives in full. It may pass on another try or machine.</summary>
public sealed class RunFailedException(string message) : Exception(message);

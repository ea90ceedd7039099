namespace CstGrid.Core;

/// <summary>
/// A mistake in what the user gave. The message names the cause and the place, and is all that they need to see.
/// </summary>
public sealed class InputException(string message) : Exception(message);

namespace CstGrid.Core.Solving;

/// <summary>The solver's code is no longer that of its <see cref="ISolver.Revision"/>, so the run is void.</summary>
public sealed class SolverChangedException(string message) : Exception(message);

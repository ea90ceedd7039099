namespace CstGrid.Exact.Proving;

/// <summary>Is told of work as it is done, in nominal seconds.</summary>
/// <exception cref="OperationCanceledException">The work must be abandoned.</exception>
internal delegate void Spend(double work);

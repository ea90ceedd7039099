namespace CstGrid.Execution.Runs;

/// <summary>A task's instance was deleted with its sweep, so the task ends without a result.</summary>
internal sealed class InstanceGoneException() : OperationCanceledException("The sweep was deleted.");

namespace CstGrid.Coordinator.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    /// <summary>What a shell gives a program that Ctrl+C has ended.</summary>
    public const int Interrupted = 130;
}

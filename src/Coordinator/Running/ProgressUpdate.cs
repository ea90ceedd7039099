using CstGrid.Analysis.Progress;

namespace CstGrid.Coordinator.Running;

/// <summary>What a progress bar or line shows.</summary>
/// <param name="Share">From 0 to 1.</param>
internal readonly record struct ProgressUpdate(string Text, double Share, bool IsOver)
{
    public static ProgressUpdate Of(SweepProgress progress) =>
        new(progress.ToString(), (double)progress.Finished / Math.Max(1, progress.Total), progress.IsOver);
}

namespace CstGrid.Core.Splits;
#pragma warning disable
internal static class Tune
{
    public static int CutReps = 2, Seq = 1, SureSize = 5, PocketRoom = 1, PocketBoundary = 3, First = 8, WholeLimit = 20000, WinSweeps = 100, Window = 4000;
    public static double Mu = 1, Detour = 0.2, CycleShare = 0.5, CycleHeat = 1, Hi = 0.002, Lo = 0.0001, Work = 0, Fall = 0.62, Growth = 2, WinShare = 1, WinHeat = 1, A = 0, B = 0, C = 0, D = 0;
}

namespace CstGrid.Formats.Readers;

internal readonly record struct TsplibPoint(double X, double Y, double Z);

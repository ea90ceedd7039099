namespace CstGrid.Analysis.Browsing;

/// <summary>Singles out a run of a sweep, however many more are stored later.</summary>
public sealed record RunReference(string Instance, int SettingId, long Seed);

using CstGrid.Core.Solving;

namespace CstGrid.Analysis.SingleRuns;

/// <summary>The attempt at a proof that follows a single run.</summary>
/// <param name="MayReplaceTree">False when the user asked for a particular run, and so wants its tree.</param>
public sealed record AttemptChoice(SolverSetting Setting, bool MayReplaceTree);

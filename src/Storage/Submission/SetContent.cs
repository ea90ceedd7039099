using CstGrid.Storage.Model;

namespace CstGrid.Storage.Submission;

/// <summary>What tells one of a problem's parameter sets from the others.</summary>
internal sealed record SetContent(string Solver, string Revision, string Parameters)
{
    public static SetContent Of(ParameterSetRow row) => new(row.Solver, row.Revision, row.Parameters);
}

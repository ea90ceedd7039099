#nullable enable
namespace CstGrid.Storage.Migrations;

/// <summary>The SQL of the migration ScaledValues. Once released, change it in a new migration, never here.</summary>
internal static class ScaledValuesSql
{
    /// <summary>The query of the view run_results, which gains the last column run_parameters.</summary>
    /// <param name="before">Its query so far.</param>
    /// <param name="plain">The parameters as JSON.</param>
    /// <param name="workedOut">The same, with each scaled value replaced by what it comes to.</param>
    public static string RunResults(string before, string plain, string workedOut) =>
        before.Replace(
            "AS solver_revision",
            $$"""
            AS solver_revision,
                   CASE WHEN p.parameters LIKE '%:{"per%' THEN {{workedOut}} ELSE {{plain}} END AS run_parameters
            """,
            StringComparison.Ordinal
        );
}

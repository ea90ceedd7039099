using CstGrid.Storage.Database;

namespace CstGrid.Storage.Control;

/// <summary>The failed runs of a sweep whose causes share a first line. Further lines tell of one run.</summary>
/// <param name="Cause">The whole of the example's.</param>
public sealed record FailureGroup(string Cause, long Runs, string Instance, string Solver, long Seed)
{
    /// <summary>Stands for the causes beyond the most that are told apart.</summary>
    public const string OtherCauses = "(other causes)";

    // A message that names its seed makes a cause of every run.
    private const int MostCauses = 10_000;

    public static string Headline(string cause) => cause.Split('\n', 2)[0];

    /// <summary>The commonest causes first, each with its first run as an example.</summary>
    public static async Task<List<FailureGroup>> ReadAsync(Session session, int sweepId)
    {
        Dictionary<string, (FailureGroup Group, long Place)> groups = [];
        await ForEachCauseAsync(session, sweepId, Merge);
        return
        [
            .. groups
                .Values.Select(entry => entry.Group)
                .OrderByDescending(group => group.Runs)
                .ThenBy(group => group.Cause, StringComparer.Ordinal),
        ];

        void Merge(FailureGroup alike, long place)
        {
            var headline = Headline(alike.Cause);
            if (groups.Count >= MostCauses && !groups.ContainsKey(headline))
            {
                headline = OtherCauses;
                alike = alike with { Cause = OtherCauses };
            }

            if (!groups.TryGetValue(headline, out var known))
            {
                groups[headline] = (alike, place);
                return;
            }

            var example = place < known.Place ? alike : known.Group;
            groups[headline] = (example with { Runs = known.Group.Runs + alike.Runs }, Math.Min(place, known.Place));
        }
    }

    /// <summary>Whole messages, the commonest first, so that rare ones are pooled. Places follow the examples' order.</summary>
    private static Task ForEachCauseAsync(Session session, int sweepId, Action<FailureGroup, long> onCause) =>
        session.ForEachAsync(
            $"""
            SELECT f.error, f.runs, si.name, p.solver, f.seed,
                   row_number() OVER (ORDER BY f.seed, f.sweep_instance_id, f.parameter_set_id) AS example_place
            FROM (
                SELECT error, seed, sweep_instance_id, parameter_set_id, count(*) OVER (PARTITION BY error) AS runs,
                       row_number() OVER (
                           PARTITION BY error ORDER BY seed, sweep_instance_id, parameter_set_id
                       ) AS place
                FROM runs WHERE sweep_id = {sweepId} AND status = 'failed'
            ) f
            JOIN sweep_instances si ON si.id = f.sweep_instance_id
            JOIN parameter_sets p ON p.id = f.parameter_set_id
            WHERE f.place = 1 ORDER BY f.runs DESC, example_place
            """,
            row =>
                onCause(
                    new FailureGroup(
                        Cause: row.GetString(0),
                        Runs: row.GetInt64(1),
                        Instance: row.GetString(2),
                        Solver: row.GetString(3),
                        Seed: row.GetInt64(4)
                    ),
                    row.GetInt64(5)
                )
        );
}

namespace CstGrid.Bench.Soak;

/// <summary>How long and how large a soak is.</summary>
/// <param name="Passes">How often each of the faults to servers and coordinators comes, at least.</param>
/// <param name="Length">The rounds are spread over this time. On a busy machine they take longer.</param>
/// <param name="SeedsPerBlock">Sweeps are made of blocks of seeds, each with one long run.</param>
/// <param name="LongestFault">How long a freeze, an alarm or a loss of packets may last.</param>
internal sealed record SoakSize(
    string Name,
    int Workers,
    int Passes,
    int LeastRoundsInFlight,
    int RoundsPerWorkerFault,
    TimeSpan Length,
    int LeastRuns,
    int SeedsPerBlock,
    int LongRunIterations,
    int LeaseSeconds,
    TimeSpan LongestFault
)
{
    public static SoakSize Full { get; } =
        new(
            "full",
            Workers: 8,
            Passes: 5,
            LeastRoundsInFlight: 20,
            RoundsPerWorkerFault: 1,
            Length: TimeSpan.FromMinutes(10),
            LeastRuns: 1_000_000,
            SeedsPerBlock: 20,
            LongRunIterations: 400_000,
            LeaseSeconds: 8,
            LongestFault: TimeSpan.FromSeconds(12)
        );

    public static SoakSize Brief { get; } =
        new(
            "brief",
            Workers: 3,
            Passes: 1,
            LeastRoundsInFlight: 1,
            RoundsPerWorkerFault: 2,
            Length: TimeSpan.FromSeconds(45),
            LeastRuns: 20_000,
            SeedsPerBlock: 3,
            LongRunIterations: 150_000,
            LeaseSeconds: 4,
            LongestFault: TimeSpan.FromSeconds(3)
        );
}

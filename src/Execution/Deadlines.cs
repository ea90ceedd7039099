using System.Globalization;

namespace CstGrid.Execution;

/// <summary>How long a program waits before it goes on without an answer.</summary>
public static class Deadlines
{
    // The tests set this in their runtime configuration, since a busy machine can miss any of these.
    private static readonly int Factor = Convert.ToInt32(
        AppContext.GetData("CstGrid.DeadlineFactor") ?? 1,
        CultureInfo.InvariantCulture
    );

    /// <summary>A stopping worker needs the servers, and must not outstay its five seconds if they hang.</summary>
    public static TimeSpan Exit => Seconds(4);

    /// <summary>For a stopping worker to store its results and hand back its task.</summary>
    internal static TimeSpan HandBack => Seconds(3);

    internal static TimeSpan BrokerConnection => Seconds(5);

    internal static TimeSpan BrokerCall => Seconds(8);

    private static TimeSpan Seconds(int seconds) => TimeSpan.FromSeconds(seconds * Factor);
}

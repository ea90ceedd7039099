namespace CstGrid.Support;

/// <summary>For tests that neither stop nor configure a server: the pair that scripts/test starts for all.</summary>
/// <remarks>Outside that script each fixture starts its own.</remarks>
public sealed class SharedServices() : LocalServices(Environment.GetEnvironmentVariable("CSTGRID_TEST_SERVICES"));

namespace CstGrid.Coordinator.Tests.Commands.Analysis;

internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip = Chromium is null ? "chromium is not on PATH, and CSTGRID_CHROMIUM is not set" : null;

    public static string? Chromium { get; } =
        Environment.GetEnvironmentVariable("CSTGRID_CHROMIUM") is { Length: > 0 } named
            ? named
            : (Environment.GetEnvironmentVariable("PATH") ?? "")
                .Split(Path.PathSeparator)
                .Select(folder => Path.Combine(folder, "chromium"))
                .FirstOrDefault(File.Exists);

    public static string[] OfflineFlags { get; } =
    [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];
}

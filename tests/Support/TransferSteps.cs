using CstGrid.Storage.Transfer.Export;
using CstGrid.Storage.Transfer.Import;

namespace CstGrid.Support;

/// <summary>Export and import in this process.</summary>
public static class TransferSteps
{
    /// <returns>The path of a new file in the lab's folder.</returns>
    public static async Task<string> ExportAsync(this GridLab lab, params string[] names)
    {
        var path = lab.Files.PathOf($"export-{Guid.NewGuid():N}.db");
        await SweepExport.WriteAsync(await lab.DatabaseAsync(), names, path, default);
        return path;
    }

    /// <returns>The outcome for the file's first sweep.</returns>
    public static async Task<ImportedSweep> ImportAsync(this GridLab lab, string path, bool keepsStored = false)
    {
        using var file = await ImportFile.OpenAsync(path, [], default);
        var import = new SweepImport(await lab.DatabaseAsync(), file) { KeepsStored = keepsStored };
        return (await import.StoreAsync(default))[0];
    }

    /// <summary>Imports sweep s of the other lab.</summary>
    public static async Task<ImportedSweep> ImportAsync(this GridLab lab, GridLab other) =>
        await lab.ImportAsync(await other.ExportAsync("s"));
}

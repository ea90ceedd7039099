using System.Text.Json;
using CstGrid.Coordinator;
using CstGrid.Core.Catalog;

namespace CstGrid.FaultyHost;

/// <summary>Runs several commands in one process, since starting one costs more than most commands do.</summary>
public static class Batch
{
    /// <summary>Follows each command's output and errors, and stands on both sides of its exit code.</summary>
    public const char Separator = '\u001e';

    /// <param name="json">A list of lists of arguments.</param>
    public static async Task<int> RunAsync(string json, SolverCatalog solvers)
    {
        foreach (var arguments in JsonSerializer.Deserialize<string[][]>(json))
        {
            var exitCode = await CoordinatorApp.RunAsync(arguments, solvers);
            Console.Write($"{Separator}{exitCode}{Separator}");
            Console.Error.Write(Separator);
        }

        return 0;
    }
}

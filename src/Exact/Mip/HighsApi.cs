using System.Reflection;
using System.Runtime.InteropServices;

namespace CstGrid.Exact.Mip;

/// <summary>
/// The C interface of the HiGHS library that OR-Tools ships. OR-Tools' own wrapper has no callbacks for it, so it can
/// neither report nor be stopped.
/// </summary>
internal static unsafe partial class HighsApi
{
    public const int Error = -1;
    public const int RowWise = 2;
    public const int Minimise = 1;
    public const int ImprovingSolutionCallback = 4;
    public const int InterruptCallback = 6;
    public const int Optimal = 7;
    public const int Interrupted = 17;

    private const string Library = "highs";

    public static string FindLibrary()
    {
        var name = LibraryFileName();
        var searchPath = AppContext.GetData("NATIVE_DLL_SEARCH_DIRECTORIES") as string ?? "";
        var folders = searchPath.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        foreach (var folder in folders.Append(AppContext.BaseDirectory))
        {
            var path = Path.Combine(folder, name);
            if (File.Exists(path))
            {
                return path;
            }
        }

        var platform = RuntimeInformation.RuntimeIdentifier;
        throw new InvalidOperationException(
            $"solver mip needs {name} from OR-Tools, which this installation lacks for {platform}"
        );
    }

    public static void Load(string path) =>
        NativeLibrary.SetDllImportResolver(Assembly.GetExecutingAssembly(), (name, _, _) =>
            name == Library ? NativeLibrary.Load(path) : 0
        );

    [LibraryImport(Library, EntryPoint = "Highs_create")]
    public static partial nint Create();

    [LibraryImport(Library, EntryPoint = "Highs_destroy")]
    public static partial void Destroy(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_setStringOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetOption(nint highs, string name, string value);

    [LibraryImport(Library, EntryPoint = "Highs_passMip")]
    public static partial int PassMip(
        nint highs,
        int columnCount,
        int rowCount,
        int entryCount,
        int format,
        int sense,
        double offset,
        Span<double> costs,
        Span<double> columnLower,
        Span<double> columnUpper,
        Span<double> rowLower,
        Span<double> rowUpper,
        Span<int> starts,
        Span<int> columns,
        Span<double> coefficients,
        Span<int> integrality
    );

    [LibraryImport(Library, EntryPoint = "Highs_setCallback")]
    public static partial int SetCallback(
        nint highs,
        delegate* unmanaged<int, nint, nint, int*, nint, void> callback,
        nint state
    );

    [LibraryImport(Library, EntryPoint = "Highs_startCallback")]
    public static partial int StartCallback(nint highs, int kind);

    [LibraryImport(Library, EntryPoint = "Highs_getCallbackDataOutItem", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void* CallbackItem(nint data, string name);

    [LibraryImport(Library, EntryPoint = "Highs_run")]
    public static partial int Run(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getModelStatus")]
    public static partial int ModelStatus(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getSolution")]
    public static partial int GetSolution(
        nint highs,
        Span<double> values,
        nint columnDuals,
        nint rowValues,
        nint rowDuals
    );

    [LibraryImport(Library, EntryPoint = "Highs_getDoubleInfoValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GetInfo(nint highs, string name, out double value);

    [LibraryImport(Library, EntryPoint = "Highs_getInt64InfoValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GetInfo(nint highs, string name, out long value);

    private static string LibraryFileName()
    {
        if (OperatingSystem.IsWindows())
        {
            return "highs.dll";
        }

        return OperatingSystem.IsMacOS() ? "libhighs.1.dylib" : "libhighs.so.1";
    }
}

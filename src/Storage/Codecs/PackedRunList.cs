namespace CstGrid.Storage.Codecs;

/// <summary>A list of runs that may be as long as a sweep. In the order of their keys, each takes three bytes.</summary>
internal sealed class PackedRunList
{
    private const int RunsPerPage = 4096;

    private readonly List<byte[]> _pages = [];
    private readonly List<RunKey> _latest = [];

    public int Count => (_pages.Count * RunsPerPage) + _latest.Count;

    public void Add(RunKey run)
    {
        _latest.Add(run);
        if (_latest.Count == RunsPerPage)
        {
            _pages.Add(RunListCodec.Encode(_latest));
            _latest.Clear();
        }
    }

    public IEnumerable<RunKey> Runs() => _pages.SelectMany(RunListCodec.Decode).Concat(_latest);
}

using CstGrid.Core;
using CstGrid.Formats.Loading;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Unpacking;

/// <summary>The bytes of text that are left when a file's compression, archives and workbook are taken off.</summary>
internal sealed class UnpackedFile : IDisposable
{
    private readonly SizeLimit _limit;
    private readonly Stack<Stream> _opened = [];

    // The caller's stream, while it is the current layer and an archive can be read from it in place.
    private Stream? _seekable;
    private string? _wantedEntry;
    private bool _isSheet;

    private UnpackedFile(Stream stream, string name, long maxBytes, GraphReadOptions options)
    {
        Options = options;
        _wantedEntry = options.Entry;
        _seekable = stream.CanSeek && stream.Position == 0 ? stream : null;
        Name = name;

        var length = stream.CanSeek ? stream.Length : 0;
        var arrived = 0L;
        _limit = new SizeLimit(maxBytes, () => Math.Max(length, arrived));
        Bytes = new PeekedStream(stream, CheckArrived);

        void CheckArrived(long size)
        {
            arrived = size;
            _limit.Check(Math.Max(length, arrived));
        }
    }

    public PeekedStream Bytes { get; private set; }

    /// <summary>The path to the text, such as "roads.zip/bern.gml.xz".</summary>
    public string Name { get; private set; }

    /// <summary>The user's options, as they apply to the text.</summary>
    public GraphReadOptions Options { get; private set; }

    public List<string> Notices { get; } = [];

    public static UnpackedFile Open(Stream stream, string name, long maxBytes, GraphReadOptions options)
    {
        var file = new UnpackedFile(stream, name, maxBytes, options);
        try
        {
            file.Unpack();
            return file;
        }
        catch (UnreadableException failure)
        {
            file.Dispose();
            throw new InputException($"{file.Name}: {failure.Message}");
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Reads what a reader has left, since a checksum is compared only at the end.</summary>
    public void Finish()
    {
        if (_opened.Count == 0)
        {
            return;
        }

        try
        {
            Bytes.CopyTo(Stream.Null);
        }
        catch (UnreadableException failure)
        {
            throw new InputException($"{Name}: {failure.Message}");
        }

        if (_opened.OfType<GzipData>().Any(gzip => gzip.LeftBytesUnread))
        {
            Notices.Add("ignored the bytes after the end of the gzip data");
        }
    }

    public void Dispose()
    {
        while (_opened.TryPop(out var stream))
        {
            stream.Dispose();
        }
    }

    private void Unpack()
    {
        var layers = 0;
        for (var inner = OpenLayer(); inner is not null; inner = OpenLayer())
        {
            _opened.Push(inner);
            _seekable = null;
            Bytes = new PeekedStream(inner, _limit.CheckUnpacked);
            layers++;
            if (layers > FileLimits.MaxPackingLayers)
            {
                throw new UnreadableException(
                    $"the file is packed more than the limit of {FileLimits.MaxPackingLayers} times over"
                );
            }
        }

        BinaryKinds.Refuse(Bytes.Head);
        if (_wantedEntry is not null)
        {
            Notices.Add("ignored --entry, since the file is no archive");
        }

        if (Options.Sheet is not null && !_isSheet)
        {
            Notices.Add("ignored --sheet, since the file is no workbook");
        }
    }

    /// <returns>What is inside the current bytes, or null if they are not packed.</returns>
    private Stream? OpenLayer()
    {
        var head = Bytes.Head;
        if (_isSheet)
        {
            return null;
        }

        if (TarFiles.Starts(head))
        {
            return OpenEntry(TarFiles.In(Seekable()));
        }

        if (ZipFiles.Starts(head))
        {
            return OpenZip(Seekable());
        }

        if (GzipData.Starts(head))
        {
            return new GzipData(Bytes);
        }

        if (JoinedStreams.StartsBzip2(head))
        {
            return JoinedStreams.Bzip2(Bytes);
        }

        return JoinedStreams.StartsXz(head) ? JoinedStreams.Xz(Bytes) : null;
    }

    private Stream OpenZip(Stream zip)
    {
        var files = ZipFiles.In(zip);
        if (!Workbook.IsMadeOf(files))
        {
            BinaryKinds.Refuse(files);
            return OpenEntry(files);
        }

        var sheet = new Workbook(Options, _limit, Notices).Read(zip, files);
        _isSheet = true;
        Enter(sheet.Name);
        Options = sheet.Adapt(Options);
        return sheet.ToText();
    }

    private Stream OpenEntry(List<ArchivedFile> files)
    {
        var file = _wantedEntry is null ? null : EntryChoice.Named(files, _wantedEntry);
        if (file is null)
        {
            file = EntryChoice.Only(files, _wantedEntry, Notices);
        }
        else
        {
            _wantedEntry = null;
        }

        Enter(file.Path);
        return file.Open();
    }

    private void Enter(string part) => Name = $"{Name}/{Phrase.Printable(part)}";

    private Stream Seekable()
    {
        if (_seekable is null)
        {
            var spool = Spool.Of(Bytes);
            _opened.Push(spool);
            return spool;
        }

        _limit.Check(_seekable.Length);
        _seekable.Position = 0;
        return _seekable;
    }
}

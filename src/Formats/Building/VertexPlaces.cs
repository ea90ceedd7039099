using CstGrid.Formats.Loading;
using CstGrid.Formats.Text;

namespace CstGrid.Formats.Building;

/// <summary>
/// The coordinates that a file gives its vertices. They serve only pictures, so a bad one is passed over, and all are
/// let go once there are too many to draw.
/// </summary>
internal sealed class VertexPlaces(GraphReadOptions options)
{
    // The largest component may be small enough to draw although the whole graph is not.
    private const int MostBeforeCutting = 200_000;

    private readonly int _most = options.LargestComponent ? MostBeforeCutting : VertexCoordinates.MaxVertices;
    private readonly Dictionary<int, (double X, double Y)> _onPlane = [];
    private readonly Dictionary<int, (double X, double Y)> _onGlobe = [];

    /// <summary>False once there are too many, so that a reader can save itself the parsing.</summary>
    public bool AreWanted { get; private set; } = true;

    /// <summary>Whether the file says that its x and y are longitude and latitude.</summary>
    public bool PlaneIsGeographic { get; set; }

    /// <returns>NaN for anything but a finite number.</returns>
    public static double Number(ReadOnlySpan<char> text) => Words.TryReal(text, out var value) ? value : double.NaN;

    /// <summary>Whether a graph that is known to have this many vertices could keep its coordinates.</summary>
    public bool Suit(int vertexCount) => vertexCount <= _most;

    /// <summary>Takes note of a graph's <c>crs</c>, by which OSMnx says what x and y are.</summary>
    public void SetReferenceSystem(ReadOnlySpan<char> name) =>
        PlaneIsGeographic =
            name.Contains("epsg:4326", StringComparison.OrdinalIgnoreCase)
            || name.Contains("proj=longlat", StringComparison.OrdinalIgnoreCase);

    /// <param name="code">The vertex as it is known in the records.</param>
    /// <param name="y">Grows upwards.</param>
    public void Set(int code, double x, double y) => Add(_onPlane, code, x, y);

    public void Set(int code, PlaceAttributes place)
    {
        Add(_onPlane, code, place.X, place.Y);
        Add(_onGlobe, code, place.Longitude, place.Latitude);
    }

    /// <param name="vertexOf">Gives a code's vertex, or a negative number for one that was left out.</param>
    public VertexCoordinates? Finish(int vertexCount, Func<int, int> vertexOf)
    {
        // An editor gives every vertex an x and y, but a map with a few gaps says more.
        var usesGlobe = 2 * _onGlobe.Count >= _onPlane.Count;
        var places = usesGlobe ? _onGlobe : _onPlane;
        if (vertexCount > VertexCoordinates.MaxVertices || places.Keys.All(code => vertexOf(code) < 0))
        {
            return null;
        }

        var x = Enumerable.Repeat(double.NaN, vertexCount).ToArray();
        var y = Enumerable.Repeat(double.NaN, vertexCount).ToArray();
        foreach (var (code, place) in places)
        {
            var vertex = vertexOf(code);
            if (vertex >= 0)
            {
                x[vertex] = place.X;
                y[vertex] = place.Y;
            }
        }

        // Some of SNDlib's networks have pixels where the format promises degrees.
        var areDegrees = places.Values.All(place => Math.Abs(place.X) <= 360 && Math.Abs(place.Y) <= 90);
        return new VertexCoordinates(x, y, isGeographic: areDegrees && (usesGlobe || PlaneIsGeographic));
    }

    private void Add(Dictionary<int, (double X, double Y)> places, int code, double x, double y)
    {
        if (!AreWanted || !double.IsFinite(x) || !double.IsFinite(y))
        {
            return;
        }

        places[code] = (x, y);
        if (places.Count > _most)
        {
            AreWanted = false;
            _onPlane.Clear();
            _onGlobe.Clear();
        }
    }
}

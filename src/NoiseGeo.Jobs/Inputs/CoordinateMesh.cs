using NetTopologySuite.Geometries;
using NoiseGeo.Gdal;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>
/// A change of coordinate system, tabulated over a window so that many threads can use it without PROJ. Its nodes are at fixed places,
/// so a point moves the same whatever the window.
/// </summary>
internal sealed class CoordinateMesh
{
    // Map projections bend by about step² / (8 × the Earth's radius) between nodes: 5 mm.
    private const double Step = 500;

    private readonly double[] _x, _y;
    private readonly double _firstColumn, _firstRow;
    private readonly int _columns, _rows;

    public CoordinateMesh(Crs source, Crs target, Envelope window)
    {
        (_firstColumn, _firstRow) = (Math.Floor(window.MinX / Step) - 1, Math.Floor(window.MinY / Step) - 1);
        SizeLimits.RequireMemory("Terrain for so wide an area", 20 * (window.Width / Step + 4) * (window.Height / Step + 4));
        (_columns, _rows) = ((int)(window.Width / Step) + 5, (int)(window.Height / Step) + 5);
        (_x, _y) = (new double[_columns * _rows], new double[_columns * _rows]);
        for (var i = 0; i < _x.Length; i++)
        {
            (_x[i], _y[i]) = ((_firstColumn + i % _columns) * Step, (_firstRow + i / _columns) * Step);
        }

        using var transform = new CrsTransform(source, target);
        _ = transform.Apply(_x, _y);
        Extent = transform.Apply(window);
    }

    /// <summary>The window in the target system.</summary>
    public Envelope Extent { get; }

    /// <summary>The point in the target system; null outside the window.</summary>
    public (double X, double Y)? Apply(double x, double y)
    {
        double column = Math.Floor(x / Step), row = Math.Floor(y / Step), east = x / Step - column, north = y / Step - row;
        if (!(column >= _firstColumn && row >= _firstRow && column < _firstColumn + _columns - 1 && row < _firstRow + _rows - 1))
        {
            return null;
        }

        var i = (int)(row - _firstRow) * _columns + (int)(column - _firstColumn);
        double At(double[] nodes) =>
            double.Lerp(double.Lerp(nodes[i], nodes[i + 1], east), double.Lerp(nodes[i + _columns], nodes[i + _columns + 1], east), north);
        return (At(_x), At(_y));
    }
}

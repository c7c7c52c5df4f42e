using NoiseGeo.Grids;

namespace NoiseGeo.Terrain;

/// <summary>A raster of altitudes as a surface.</summary>
/// <param name="altitudes">The altitudes, in metres.</param>
/// <param name="stepped">Whether each pixel is flat. That suits a surface model, where interpolation would blend roofs with
/// streets.</param>
public sealed class GridSurface(Grid altitudes, bool stepped = false) : ISurface
{
    /// <summary>The altitudes, in metres.</summary>
    public Grid Altitudes { get; } = altitudes;

    /// <inheritdoc/>
    public double AltitudeAt(double x, double y)
    {
        var nodes = Altitudes.Lattice;
        return stepped
            ? Altitudes.Interpolate(
                nodes.X0 + Math.Round((x - nodes.X0) / nodes.Dx) * nodes.Dx, nodes.Y0 + Math.Round((y - nodes.Y0) / nodes.Dy) * nodes.Dy)
            : Altitudes.Interpolate(x, y);
    }
}

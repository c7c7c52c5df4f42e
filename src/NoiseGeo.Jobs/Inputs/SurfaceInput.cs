using NetTopologySuite.Geometries;
using NoiseGeo.Gdal;
using NoiseGeo.Grids;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Terrain;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>A terrain or a surface model. A raster is read only where it is needed, and is never resampled.</summary>
internal sealed class SurfaceInput : ISpatialInput, IDisposable
{
    // No land lies outside these, in metres. The usual undeclared no-data values do, except −99.
    private const float Lowest = -500, Highest = 9000, UsualNoData = -99, Cliff = 50;

    private const double MetresPerDegree = 111_000;

    private readonly RasterInput? _raster;
    private readonly ContourInput? _contours;
    private readonly bool _stepped;

    private SurfaceInput(RasterInput? raster, ContourInput? contours, bool stepped) =>
        (_raster, _contours, _stepped) = (raster, contours, stepped);

    public string Source => Input.Source;

    public Crs? Crs
    {
        get => Input.Crs;
        set => Input.Crs = value;
    }

    public Envelope Extent => Input.Extent;

    private ISpatialInput Input => (ISpatialInput?)_raster?.File ?? _contours!;

    /// <summary>The terrain of --dem; null if not given.</summary>
    public static SurfaceInput? OpenTerrain(HeightOptions options, JobContext context)
    {
        var raster = options.Dem is null ? null : RasterInput.TryOpenTerrain(options, context);
        context.Use.OnlyIf(raster is null, "the terrain is a raster", nameof(options.DemField));
        if (options.SpotHeights is not null && (raster is not null || options.Dem is null))
        {
            raster?.Dispose();
            throw new InputException("--spot-heights adds to a --dem of contours. Spot heights alone go in --dem.");
        }

        return options.Dem is null ? null : new SurfaceInput(raster, raster is null ? new ContourInput(options, context) : null, false);
    }

    /// <summary>The surface model of --dsm; null if not given.</summary>
    public static SurfaceInput? OpenTops(HeightOptions options, JobContext context) => options.Dsm is null ? null : new SurfaceInput(
        RasterInput.TryOpenAltitudes(options.Dsm, null, context)
            ?? throw new InputException($"{options.Dsm} is not a raster, which --dsm must be."), null, true);

    /// <summary>The surface in the working system, valid over a window given in that system. One thread at a time.</summary>
    public ISurface In(Crs working, Envelope window, JobContext context)
    {
        if (_raster is null)
        {
            return new ModelSurface(_contours!.Triangulate(working));
        }

        var moved = Crs!.SameAs(working) ? null : new CoordinateMesh(working, Crs, window);
        var grid = _raster.File.Read(moved?.Extent ?? window, context.Cancellation);
        Clean(grid, _raster.File.Unit.Trim(), context);
        var surface = new GridSurface(grid, _stepped);
        return moved is null ? surface : new MovedSurface(surface, moved);
    }

    /// <summary>
    /// The terrain for propagation, which needs a grid in the working system. A raster in another system is sampled at its own spacing, on
    /// nodes that do not depend on the window.
    /// </summary>
    public TerrainModel ModelIn(Crs working, Envelope window, JobContext context)
    {
        if (_raster is null)
        {
            return _contours!.Triangulate(working);
        }

        if (Crs!.SameAs(working))
        {
            return TerrainModel.FromGrid(((GridSurface)In(working, window, context)).Altitudes);
        }

        var step = Math.Max(0.1, Math.Round(_raster.File.Dy * (Crs.IsGeographic ? MetresPerDegree : Crs.MetresPerUnit), 1));
        double west = Math.Floor(window.MinX / step), south = Math.Floor(window.MinY / step);
        var lattice =
            new Lattice(west * step, south * step, step, step, (int)(window.MaxX / step - west) + 2, (int)(window.MaxY / step - south) + 2);
        SizeLimits.RequireMemory(Source, 3.0 * sizeof(float) * lattice.Count);
        return TerrainModel.FromGrid(Grid.FromFunction(lattice, In(working, lattice.Extent, context).AltitudeAt));
    }

    public void Dispose() => _raster?.Dispose();

    private void Clean(Grid grid, string unit, JobContext context)
    {
        var length = Array.Find(UnitText.Parse(unit), candidate => candidate.Kind == UnitKind.Length);
        if (length is null && Names.Fold(unit) is not ("" or "unknown" or "unspecified"))
        {
            context.Warn($"{Source} declares its values to be in '{unit}', which is no known unit of length. They are read as metres.");
        }

        var metres = (float)(length?.Size ?? 1);
        var (altitudes, undeclared, hasPit) = (grid.Values, 0, false);
        for (var i = 0; i < altitudes.Length; i++)
        {
            var isNoData = altitudes[i] == UsualNoData || altitudes[i] * metres is < Lowest or > Highest;
            (altitudes[i], undeclared) = isNoData ? (float.NaN, undeclared + 1) : (altitudes[i] * metres, undeclared);
            hasPit |= i % grid.Lattice.Columns > 0 && Math.Min(altitudes[i], altitudes[i - 1]) == 0
                && altitudes[i] + altitudes[i - 1] > Cliff;
        }

        if (undeclared > 0)
        {
            context.Warn($"{Source}: {undeclared} pixels are -99, below -500 m or above 9000 m, and are taken as no-data.");
        }

        if (hasPit)
        {
            context.Warn(
                $"{Source} drops to exactly 0 from over {Cliff} m in one pixel. If 0 means no value, declare it as the raster's no-data.");
        }
    }

    private sealed class ModelSurface(TerrainModel model) : ISurface
    {
        public double AltitudeAt(double x, double y) => model.Covers(x, y) ? model.Altitude(x, y) : double.NaN;
    }

    private sealed class MovedSurface(ISurface surface, CoordinateMesh mesh) : ISurface
    {
        public double AltitudeAt(double x, double y) => mesh.Apply(x, y) is var (u, v) ? surface.AltitudeAt(u, v) : double.NaN;
    }
}

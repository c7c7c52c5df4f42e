using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Exposure;
using NoiseGeo.Gdal;
using NoiseGeo.Jobs.Inputs;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>A town under one noise grid: each building's level, and the table.</summary>
internal sealed class IndicatorExposure : BuildingExposure
{
    private readonly Town _town;

    public IndicatorExposure(Town town, Indicator indicator, NoiseGrid noise, FacadeRule rule, JobContext context)
        : base(town, indicator, new FacadeLevel[town.Count])
    {
        _town = town;
        Noise = noise;
        Rule = rule;
        if (noise.Crs!.SameAs(town.Crs))
        {
            town.ForEach(context, (i, footprint) => Levels[i] = rule.LevelOf(noise.Grid, footprint));
            return;
        }

        WorkingCrs.RequireMetres(context, noise.Crs, noise.Source, noise.Extent);
        foreach (var (i, footprint) in FootprintsOnGrid().Index())
        {
            context.Cancellation.ThrowIfCancellationRequested();
            Levels[i] = rule.LevelOf(noise.Grid, footprint);
        }
    }

    public NoiseGrid Noise { get; }

    public FacadeRule Rule { get; }

    /// <summary>The pieces of wall of each building in turn, in the town's system.</summary>
    public IEnumerable<(int Building, FacadePiece Piece)> Facades()
    {
        using var back = Noise.Crs!.SameAs(_town.Crs) ? null : new CrsTransform(Noise.Crs, _town.Crs);
        foreach (var (i, footprint) in FootprintsOnGrid().Index())
        {
            foreach (var piece in FacadePieces.Of(Noise.Grid, footprint, Rule))
            {
                yield return (i, back is null ? piece : piece with { Wall = (LineString)back.Apply(piece.Wall)! });
            }
        }
    }

    // The footprints go to the grid's own system, since a noise grid is never resampled.
    private IEnumerable<Geometry?> FootprintsOnGrid()
    {
        using var transform = Noise.Crs!.SameAs(_town.Crs) ? null : new CrsTransform(_town.Crs, Noise.Crs);
        foreach (var footprint in _town.Layer.Shapes())
        {
            yield return footprint is null || transform is null ? footprint : transform.Apply(footprint);
        }
    }
}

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
        : base(town, indicator, LevelsOf(town, noise, rule, context))
    {
        _town = town;
        Noise = noise;
        Rule = rule;
    }

    public NoiseGrid Noise { get; }

    public FacadeRule Rule { get; }

    /// <summary>The pieces of wall of each building in turn, in the town's system.</summary>
    public IEnumerable<(int Building, FacadePiece Piece)> Facades()
    {
        using var back = Noise.Crs!.SameAs(_town.Crs) ? null : new CrsTransform(Noise.Crs, _town.Crs);
        foreach (var (i, footprint) in FootprintsIn(Noise.Crs, _town).Index())
        {
            foreach (var piece in FacadePieces.Of(Noise.Grid, footprint, Rule))
            {
                yield return (i, back is null ? piece : piece with { Wall = (LineString)back.Apply(piece.Wall)! });
            }
        }
    }

    private static GridLevels LevelsOf(Town town, NoiseGrid noise, FacadeRule rule, JobContext context)
    {
        var levels = new GridLevels(town.Count);
        if (noise.Crs!.SameAs(town.Crs))
        {
            town.ForEach(context, (i, footprint) => levels[i] = rule.LevelOf(noise.Grid, footprint));
            return levels;
        }

        WorkingCrs.RequireMetres(context, noise.Crs, noise.Source, noise.Extent);
        foreach (var (i, footprint) in FootprintsIn(noise.Crs, town).Index())
        {
            context.Cancellation.ThrowIfCancellationRequested();
            levels[i] = rule.LevelOf(noise.Grid, footprint);
        }

        return levels;
    }

    // The footprints go to a grid's own system, since a noise grid is never resampled.
    private static IEnumerable<Geometry?> FootprintsIn(Crs crs, Town town)
    {
        using var transform = crs.SameAs(town.Crs) ? null : new CrsTransform(town.Crs, crs);
        foreach (var footprint in town.Layer.Shapes())
        {
            yield return footprint is null || transform is null ? footprint : transform.Apply(footprint);
        }
    }
}

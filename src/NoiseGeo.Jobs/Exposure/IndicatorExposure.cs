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

    // The footprints in the grid's own system, since a noise grid is never resampled.
    private readonly Geometry?[] _footprints;

    public IndicatorExposure(Town town, Indicator indicator, NoiseGrid noise, FacadeRule rule, JobContext context)
        : base(town, indicator, new FacadeLevel[town.Buildings.Length])
    {
        (_town, Noise, Rule) = (town, noise, rule);
        _footprints = Array.ConvertAll(town.Buildings, building => building.Footprint);
        if (!noise.Crs!.SameAs(town.Crs))
        {
            WorkingCrs.RequireMetres(context, noise.Crs, noise.Source, noise.Extent);
            using var transform = new CrsTransform(town.Crs, noise.Crs);
            _footprints = Array.ConvertAll(_footprints, footprint => footprint is null ? null : transform.Apply(footprint));
        }

        context.For(Levels.Length, i => Levels[i] = rule.LevelOf(noise.Grid, _footprints[i]));
    }

    public NoiseGrid Noise { get; }

    public FacadeRule Rule { get; }

    /// <summary>The pieces of wall of each building in turn, in the town's system.</summary>
    public IEnumerable<(int Building, FacadePiece Piece)> Facades()
    {
        using var back = Noise.Crs!.SameAs(_town.Crs) ? null : new CrsTransform(Noise.Crs, _town.Crs);
        for (var i = 0; i < _footprints.Length; i++)
        {
            foreach (var piece in FacadePieces.Of(Noise.Grid, _footprints[i], Rule))
            {
                yield return (i, back is null ? piece : piece with { Wall = (LineString)back.Apply(piece.Wall)! });
            }
        }
    }
}

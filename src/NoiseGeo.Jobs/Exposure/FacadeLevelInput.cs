using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NoiseGeo.Acoustics;
using NoiseGeo.Exposure;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Maps;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>Gives each building its level from receivers along its facades, such as those of the map job.</summary>
internal static class FacadeLevelInput
{
    // Programs put facade receivers up to 2 m from the wall.
    private const double Farthest = 2.5;

    // The building that a receiver names wins over one up to this much nearer, in metres, as across a narrow gap.
    private const double Benefit = 0.11;

    // The limits of a level in a noise grid, in dB.
    private const double Lowest = -50, Highest = 200;

    /// <summary>Lden, Ln or both, as the layer has them. It is in the town's system.</summary>
    public static List<BuildingExposure> Read(FeatureLayer layer, Town town, FacadeSharing sharing, JobContext context)
    {
        var receivers = ByBuilding(layer, town, context);
        var exposures = new List<BuildingExposure>();
        foreach (var indicator in (ReadOnlySpan<Indicator>)[Indicator.Lden, Indicator.Ln])
        {
            var field = layer.Find(indicator.Key());
            double? Level(Feature receiver) =>
                layer.Number(receiver, field, "dB(A)", "dB") is >= Lowest and <= Highest and var level ? level : null;
            if (layer.Features.Any(receiver => Level(receiver) is not null))
            {
                exposures.Add(new BuildingExposure(
                    town, indicator, Array.ConvertAll(receivers, own => ReceiverRule.LevelOf(own.Select(Level), sharing))));
            }
        }

        return exposures.Count > 0 ? exposures : throw new InputException(
            $"{layer.Source} has no levels in a field lden or ln. Its fields are: {layer.FieldList()}.");
    }

    /// <summary>
    /// A receiver belongs to the nearest building. Its id only settles a close call, since ids change when a layer is saved anew.
    /// </summary>
    private static List<Feature>[] ByBuilding(FeatureLayer layer, Town town, JobContext context)
    {
        var footprints = new STRtree<int>();
        foreach (var (i, building) in town.Buildings.Index().Where(building => building.Item.Footprint is not null))
        {
            footprints.Insert(MapLayer.Widened(building.Footprint!.EnvelopeInternal, Farthest), i);
        }

        footprints.Build();
        var (named, owners) = (layer.Find("building"), new int[layer.Features.Count]);
        context.For(owners.Length, i =>
        {
            var (receiver, id) = (layer.Features[i], named < 0 ? null : Attributes.AsNumber(layer.Features[i].Values[named]));
            owners[i] = receiver.Geometry is not IPuntal ? -1 : footprints.Query(receiver.Geometry.EnvelopeInternal)
                .Select(building => (Building: building, Distance: town.Buildings[building].Footprint!.Distance(receiver.Geometry)))
                .Where(near => near.Distance <= Farthest)
                .OrderBy(near => near.Distance - (town.Layer.Features[near.Building].Id == id ? Benefit : 0))
                .ThenBy(near => town.Buildings[near.Building].Footprint)
                .Select(near => near.Building).FirstOrDefault(-1);
        });

        var strays = layer.Features.Where((_, i) => owners[i] < 0).Select(receiver => receiver.Id).ToList();
        if (strays.Count == owners.Length)
        {
            throw new InputException(
                $"{layer.Source} has no point at a building of {town.Layer.Source}. Give the facades that 'map --facades' wrote.");
        }

        if (strays.Count > 0)
        {
            context.Warn(FormattableString.Invariant(
                $"{layer.Source}: {strays.Count} receivers are over {Farthest} m from any building, and are unused. Ids: {Names.Some(strays)}."));
        }

        var receivers = Array.ConvertAll(town.Buildings, _ => new List<Feature>());
        foreach (var (i, owner) in owners.Index().Where(owner => owner.Item >= 0))
        {
            receivers[owner].Add(layer.Features[i]);
        }

        return receivers;
    }
}

using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NoiseGeo.Acoustics;
using NoiseGeo.Exposure;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>Gives each building its level from receivers along its facades, such as those of the map job.</summary>
internal static class FacadeLevelInput
{
    // Programs put facade receivers up to 2 m from the wall.
    private const double Farthest = 2.5;

    // The building that a receiver names wins over one up to this much nearer, in metres, as across a narrow gap.
    private const double Benefit = 0.11;

    private const int NoBuilding = -1;

    private static readonly Column LdenColumn = new("lden", Quantity.Level);
    private static readonly Column LnColumn = new("ln|lnight|lnoite", Quantity.Level);

    /// <summary>Lden, Ln or both, as the layer has them. It is in the town's system.</summary>
    public static List<BuildingExposure> Read(FeatureLayer layer, Town town, FacadeSharing sharing, JobContext context)
    {
        var records = new LayerRecords(layer);
        var receivers = ByBuilding(layer, records, town, context);
        var exposures = new List<BuildingExposure>();
        foreach (var indicator in (ReadOnlySpan<Indicator>)[Indicator.Lden, Indicator.Ln])
        {
            var levels = Levels(records, records.Find(indicator == Indicator.Ln ? LnColumn : LdenColumn), context);
            if (levels.Exists(level => level is not null))
            {
                var ofBuildings = Array.ConvertAll(receivers, own => ReceiverRule.LevelOf(own.Select(i => levels[i]), sharing));
                exposures.Add(new BuildingExposure(town, indicator, ofBuildings));
            }
        }

        if (exposures.Count == 0)
        {
            throw new InputException($"{layer.Source} has no levels in a field lden or ln. {records.Listing}");
        }

        records.WarnOfLookAlikes(context);
        return exposures;
    }

    private static List<double?> Levels(LayerRecords records, int field, JobContext context)
    {
        var levels = new List<double?>();
        if (field < 0)
        {
            return levels;
        }

        var findings = new Findings(records);
        var fault = $"receivers have {records.Headings[field]} below -50 dB or above 200 dB, which is taken as no level";
        foreach (var record in records.Records)
        {
            var level = records.Number(record, field, Quantity.Level);
            var isNoData = level is < LevelCheck.Lowest or > LevelCheck.Highest;
            findings.Add(record.Id, isNoData, fault);
            levels.Add(isNoData ? null : level);
        }

        findings.Warn(context);
        return levels;
    }

    /// <summary>The indexes of each building's receivers.</summary>
    private static List<int>[] ByBuilding(FeatureLayer layer, LayerRecords records, Town town, JobContext context)
    {
        var index = IndexOf(town.Footprints);
        var named = records.FindAny("building");
        var owners = new int[layer.Features.Count];
        context.For(owners.Length, i => owners[i] = OwnerOf(layer.Features[i], named, index, town));
        if (Array.TrueForAll(owners, owner => owner == NoBuilding))
        {
            throw new InputException(
                $"{layer.Source} has no point at a building of {town.Layer.Source}. Give the facades that 'map --facades' wrote.");
        }

        var findings = new Findings(records);
        var stray = FormattableString.Invariant($"receivers are over {Farthest} m from any building, and are unused");
        List<int>[] receivers = [.. town.Footprints.Select(_ => new List<int>())];
        for (var i = 0; i < owners.Length; i++)
        {
            findings.Add(layer.Features[i], owners[i] == NoBuilding, stray);
            if (owners[i] != NoBuilding)
            {
                receivers[owners[i]].Add(i);
            }
        }

        findings.Warn(context);
        return receivers;
    }

    private static STRtree<int> IndexOf(IReadOnlyList<Geometry?> footprints)
    {
        var index = new STRtree<int>();
        for (var i = 0; i < footprints.Count; i++)
        {
            if (footprints[i] is { } footprint)
            {
                var reach = footprint.EnvelopeInternal.Copy();
                reach.ExpandBy(Farthest);
                index.Insert(reach, i);
            }
        }

        index.Build();
        return index;
    }

    /// <summary>The nearest building. An id only settles a close call, since ids change when a layer is saved anew.</summary>
    private static int OwnerOf(Feature receiver, int namedField, STRtree<int> index, Town town)
    {
        if (receiver.Geometry is not IPuntal)
        {
            return NoBuilding;
        }

        var id = namedField < 0 ? null : Attributes.AsNumber(receiver.Values[namedField]);
        return index.Query(receiver.Geometry.EnvelopeInternal)
            .Select(building => (Building: building, Distance: town.Footprints[building]!.Distance(receiver.Geometry)))
            .Where(near => near.Distance <= Farthest)
            .OrderBy(near => near.Distance - (town.Layer.Ids[near.Building] == id ? Benefit : 0))
            .ThenBy(near => town.Footprints[near.Building])
            .Select(near => near.Building)
            .FirstOrDefault(NoBuilding);
    }
}

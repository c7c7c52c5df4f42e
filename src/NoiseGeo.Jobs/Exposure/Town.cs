using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;
using NoiseGeo.Exposure;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Geometries;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Terrain;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>The buildings in the working system, and who lives in each. One town serves any number of noise grids.</summary>
internal sealed class Town
{
    public Town(TownInputs inputs, Crs crs, ExposureSettings settings, JobContext context)
    {
        Layer = inputs.Buildings.In(crs);
        Crs = crs;
        var footprints = PolygonInput.Shapes(Layer, context);
        foreach (var other in inputs.All.Skip(1))
        {
            WorkingCrs.RequireOverlap(inputs.Buildings, other);
        }

        var ownResidents = Layer.Optional(settings.BuildingResidentsField, "--building-residents-field");
        List<Subsection>? subsections = null;
        context.Invoke(
            () => Buildings =
                Measure(inputs, footprints, settings, needsHeights: inputs.Subsections is not null && ownResidents < 0, context),
            () => (subsections, HasDwellings) = inputs.Subsections is null ? (null, false)
                : CensusInput.Read(inputs.Subsections.In(crs), settings.Census, ownResidents < 0, context));
        if (ownResidents >= 0)
        {
            var ownDwellings = Layer.Optional(settings.BuildingDwellingsField, "--building-dwellings-field");
            HasDwellings = ownDwellings >= 0;
            Population = Population.FromBuildings(
                Buildings, OwnCounts(ownResidents, context),
                HasDwellings ? OwnCounts(ownDwellings, context) : null, subsections, context.Cancellation);
        }
        else if (subsections is not null)
        {
            Population = Population.ShareByVolume(Buildings, subsections, settings.Straddling, settings.Threads, context.Cancellation);
            IsShared = true;
            var outside = Enumerable.Range(0, footprints.Length).Where(IsOutsideCensus).Select(i => Layer.Features[i].Id).ToList();
            if (outside.Count > 0)
            {
                context.Warn(
                    $"{Layer.Source}: {outside.Count} buildings lie in no subsection, and get no residents. Ids: {Names.Some(outside)}.");
            }
        }
    }

    public Crs Crs { get; }

    /// <summary>The input's features, in the order of <see cref="Buildings"/>.</summary>
    public FeatureLayer Layer { get; }

    public Building[] Buildings { get; private set; } = [];

    /// <summary>Null when the job was given no residents.</summary>
    public Population? Population { get; }

    public bool HasDwellings { get; private set; }

    /// <summary>Whether residents come from the census, and not from the buildings' own field.</summary>
    public bool IsShared { get; }

    public IReadOnlyList<NamedCount> HeightCounts { get; private set; } = [];

    public int Duplicates { get; private set; }

    public bool IsOutsideCensus(int building) =>
        IsShared && Buildings[building].Footprint is not null && Population!.SubsectionOf(building) is null;

    private Building[] Measure(TownInputs inputs, Geometry?[] footprints, ExposureSettings settings, bool needsHeights, JobContext context)
    {
        var residential = ResidentialFilter.Apply(Layer, settings.Residential, context);
        ISurface? terrain = inputs.Terrain?.In(Crs, Layer.Extent, context), tops = inputs.Tops?.In(Crs, Layer.Extent, context);
        var heights = new HeightInput(Layer, footprints, settings.Heights, terrain, tops, context);
        heights.Require(i => needsHeights && residential[i] && footprints[i] is not null);
        HeightCounts = heights.Counts;
        if (terrain is not null && !HeightCounts.Any(count => count.Key is "roof_field" or "roof_z" or "dsm"))
        {
            context.Warn("--dem is not used: it gives heights only with --roof-field, --dsm or footprints with Z.");
        }

        WarnOfDuplicates(footprints, context);
        return [.. footprints.Select((footprint, i) => new Building(footprint, heights.Values[i], residential[i]))];
    }

    private void WarnOfDuplicates(Geometry?[] footprints, JobContext context)
    {
        // Only footprints with the same extent can be equal, and nearly every extent is its footprint's alone.
        var (first, alike) = (new Dictionary<Envelope, Geometry>(footprints.Length), new Dictionary<Envelope, HashSet<Geometry>>());
        var copies = new List<long>();
        static Geometry Normal(Geometry footprint) => Planar.Polygonal(footprint)!.Normalized();
        for (var i = 0; i < footprints.Length; i++)
        {
            if (footprints[i] is { EnvelopeInternal: var extent } footprint && !first.TryAdd(extent, footprint)
                && !(CollectionsMarshal.GetValueRefOrAddDefault(alike, extent, out _) ??= [Normal(first[extent])]).Add(Normal(footprint)))
            {
                copies.Add(Layer.Features[i].Id);
            }
        }

        Duplicates = copies.Count;
        if (Duplicates > 0)
        {
            context.Warn(
                $"{Layer.Source}: {Duplicates} footprints are exact duplicates of another; each still counts. Ids: {Names.Some(copies)}.");
        }
    }

    private double[] OwnCounts(int field, JobContext context)
    {
        var counts = Layer.Features.Select(feature => Layer.Count(feature, field)).ToList();
        if (counts.Count(count => count is null) is var blank and > 0)
        {
            context.Warn($"{Layer.Source}: {blank} buildings have a blank in {Layer.Fields[field].Name}, taken as none.");
        }

        if (counts.Where((count, i) => count > 0 && !Buildings[i].IsResidential).Count() is var inhabited and > 0)
        {
            context.Warn(
                $"{Layer.Source}: {inhabited} buildings that are not residential have some {Layer.Fields[field].Name}, which are counted.");
        }

        return [.. counts.Select(count => count ?? 0)];
    }
}

using NetTopologySuite.Geometries;
using NoiseGeo.Exposure;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>
/// The buildings in the working system, and who lives in each. One town serves any number of noise grids. It may be a whole country:
/// the features stay packed, and only a few numbers are kept for each.
/// </summary>
internal sealed class Town
{
    private readonly Lazy<List<Geometry?>> _footprints;

    public Town(TownInputs inputs, Crs crs, ExposureSettings settings, JobContext context)
    {
        Crs = crs;
        Layer = inputs.Buildings;
        _footprints = new(() => [.. Layer.Shapes()]);
        if (Layer.Extent.IsNull)
        {
            throw PolygonInput.NoPolygons(Layer.Source, Count);
        }

        foreach (var other in inputs.All.Skip(1))
        {
            WorkingCrs.RequireOverlap(Layer, other);
        }

        Layer.MoveTo(crs, context.Cancellation);
        inputs.Subsections?.MoveTo(crs, context.Cancellation);
        var hasOwnResidents = settings.BuildingResidentsField is not null;
        IsShared = inputs.Subsections is not null && !hasOwnResidents;
        Census? census = null;
        context.Invoke(
            () => Survey = new BuildingSurvey(inputs, settings, needsHeights: IsShared, context),
            () => census = inputs.Subsections is null ? null : CensusInput.Read(inputs.Subsections, settings.Census, IsShared, context));
        if (hasOwnResidents)
        {
            HasDwellings = settings.BuildingDwellingsField is not null;
            Population = OwnPopulation(census, settings, context);
        }
        else if (census is not null)
        {
            HasDwellings = census.HasDwellings;
            Population = SharedPopulation(census, settings.Straddling, context);
            Crowding.CheckShared(Population, Survey, inputs.Subsections!.Source, context);
            WarnOfBuildingsOutside(context);
        }
    }

    public Crs Crs { get; }

    /// <summary>The input's features, with their valid footprints. A building's index is its place here.</summary>
    public PackedLayer Layer { get; }

    public int Count => Layer.Count;

    public BuildingSurvey Survey { get; private set; } = null!;

    /// <summary>All the footprints at once, which takes several times the memory of the rest. <see cref="ForEach"/> takes none.</summary>
    public IReadOnlyList<Geometry?> Footprints => _footprints.Value;

    /// <summary>Null when the job was given no residents.</summary>
    public Population? Population { get; }

    public bool HasDwellings { get; }

    /// <summary>Whether residents come from the census, and not from the buildings' own field.</summary>
    public bool IsShared { get; }

    public bool IsOutsideCensus(int building) => IsShared && Survey.HasFootprint(building) && Population!.SubsectionOf(building) is null;

    /// <summary>Shows each building's index and footprint to the caller, on many threads and in no order.</summary>
    public void ForEach(JobContext context, Action<int, Geometry?> visit) => context.For(Layer.Batches.Count, number =>
    {
        var batch = Layer.Batches[number];
        var footprints = batch.Shapes();
        for (var i = 0; i < footprints.Length; i++)
        {
            visit(batch.First + i, footprints[i]);
        }
    });

    private Homes Locate(Census? census, Straddling straddling, JobContext context)
    {
        var homes = new Homes(Count, straddling);
        if (census is not null)
        {
            ForEach(context, (i, footprint) => homes.Set(i, census.Locator.Locate(footprint, straddling)));
        }

        return homes;
    }

    private Population SharedPopulation(Census census, Straddling straddling, JobContext context)
    {
        var volumes = new double[Count];
        for (var i = 0; i < volumes.Length; i++)
        {
            volumes[i] = Survey.IsResidential(i) ? Survey.Volume(i) ?? 0 : 0;
        }

        return Population.Share(volumes, Locate(census, straddling, context), census.Subsections);
    }

    private Population OwnPopulation(Census? census, ExposureSettings settings, JobContext context)
    {
        var residents = OwnCounts(settings.BuildingResidentsField!, "--building-residents-field", context);
        var dwellings = HasDwellings
            ? OwnCounts(settings.BuildingDwellingsField!, "--building-dwellings-field", context)
            : new double[Count];
        Crowding.CheckOwn(residents, Survey, settings.BuildingResidentsField!, context);
        return Population.Own(residents, dwellings, Locate(census, Straddling.Largest, context), census?.Subsections ?? []);
    }

    private double[] OwnCounts(string name, string option, JobContext context)
    {
        var records = new LayerRecords(Layer);
        var field = records.Require(name, option, Quantity.Count);
        var counts = new double[Count];
        var findings = new Findings(records);
        var blank = $"buildings have a blank in {records.Headings[field]}, taken as none";
        var notResidential = $"buildings that are not residential have some {records.Headings[field]}, which are counted";
        foreach (var (i, row) in records.Records.Index())
        {
            var count = records.Count(row, field);
            counts[i] = count ?? 0;
            findings.Add(row.Id, count is null, blank);
            findings.Add(row.Id, count > 0 && !Survey.IsResidential(i), notResidential);
        }

        findings.Warn(context);
        return counts;
    }

    private void WarnOfBuildingsOutside(JobContext context)
    {
        var ids = Enumerable.Range(0, Count).Where(IsOutsideCensus).Select(i => Layer.Ids[i]).ToList();
        if (ids.Count > 0)
        {
            context.Warn($"{Layer.Source}: {ids.Count} buildings lie in no subsection, and get no residents. Ids: {Names.Some(ids)}.");
        }
    }
}

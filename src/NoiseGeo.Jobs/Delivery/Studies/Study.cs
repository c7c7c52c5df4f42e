using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Exposure;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Mapping;

namespace NoiseGeo.Jobs.Delivery.Studies;

/// <summary>What a study is made from. With <see cref="People"/>, the buildings also get facade levels and residents.</summary>
internal sealed record StudyInputs(IReadOnlyList<SourceGrids> Sources, GridOptions Grids, string? Buildings, string? Area)
{
    public ExposureSettings? People { get; init; }

    public FacadeReceiverOptions? Receivers { get; init; }

    /// <summary>Null for a job that prints no facts.</summary>
    public MapFacts? Facts { get; init; }

    public bool Resample { get; init; }

    public static StudyInputs Of(StudyOptions options, JobContext context, string? ld = null, IEnumerable<SourceGrids>? more = null) =>
        new(options.Sources.List(options.Lden, options.Ln, options.Facts.Kind, context, ld, more), options.Grids, options.Buildings,
            options.Area)
        {
            People = options,
            Receivers = options.Receivers,
            Facts = options.Facts,
            Resample = options.Sources.Resample,
        };
}

/// <summary>The grids, buildings and area that the steps of a delivery share, read once and in one coordinate system.</summary>
internal sealed class Study
{
    private static readonly Indicator[] Indicators = [Indicator.Lden, Indicator.Ln, Indicator.Ld];

    private readonly NoiseGrid _main;

    public Study(StudyInputs inputs, JobContext context)
    {
        (Context, Facts, People) = (context, inputs.Facts ?? new MapFacts(), inputs.People);
        if (inputs is { Buildings: null, People: { Subsections: not null } or { BuildingResidentsField: not null } })
        {
            throw new InputException("Residents are counted in buildings. Give --buildings too.");
        }

        var files = new List<GridFile>();
        foreach (var source in inputs.Sources)
        {
            var described = inputs.Facts is null ? source : WithCalculation(source, inputs.Facts);
            foreach (var indicator in Indicators)
            {
                if (source.PathOf(indicator) is not null)
                {
                    files.Add(new GridFile(described, indicator));
                }
            }
        }

        FeatureLayer? outlines = null;
        var reads = files.ConvertAll(Action (file) => () => file.Read(inputs.Grids, context));
        using var town = inputs is { Buildings: not null, People: not null }
            ? new TownInputs(inputs.Buildings, inputs.People, Spool.InMemory(), context, [.. reads]) : null;
        if (town is null)
        {
            context.Invoke(inputs.Buildings is null
                ? [.. reads] : [() => outlines = Layers.Read(inputs.Buildings, context), .. reads]);
        }

        Crs = WorkingCrs.Resolve(context, files[0].Noise, [.. files.Skip(1).Select(file => file.Noise), outlines, .. town?.All ?? []]);
        NoiseGrids.RequireMemory(files.Select(file => file.Noise));
        WarnOfRepeats(files);
        Sources = BySource(files, inputs.Resample);
        Total = AddUp(files, new StudyPlan(inputs), inputs.Resample);
        _main = Total.Grids[0].Noise;
        if (((ISpatialInput?)town?.Buildings ?? outlines) is { Extent.IsNull: false } buildings)
        {
            RequireOverlap(buildings);
        }

        Town = town is null ? null : new Town(town, Crs, inputs.People!, context);
        AtReceivers = ReceiverInput.Read(this, inputs);
        var footprints = outlines is not null
            ? PolygonInput.Shapes(outlines.In(Crs), context) : Town?.Footprints;
        Footprints = [.. footprints?.OfType<Geometry>() ?? []];
        Area = inputs.Area is null ? null : ReadRegion(inputs.Area);
        if (Area is not null && Total.Grids[0].Trace().Bands.Count == 0)
        {
            throw new InputException(
                $"{inputs.Area} (--area) holds no node of {_main.Source} that has a level. Check that it is the right area.");
        }
    }

    public JobContext Context { get; }

    public MapFacts Facts { get; }

    public Crs Crs { get; }

    /// <summary>Each kind of source, with its major infrastructure apart.</summary>
    public IReadOnlyList<SourceMaps> Sources { get; }

    /// <summary>All sources together. With one kind of source, it is that one.</summary>
    public SourceMaps Total { get; }

    /// <summary>The total, then each source that is not the total.</summary>
    public IEnumerable<SourceMaps> All => Sources.Where(source => source != Total).Prepend(Total);

    public Town? Town { get; }

    /// <summary>How people are counted; null for a job that counts none.</summary>
    public ExposureSettings? People { get; }

    /// <summary>The buildings' levels from facade receivers; null where they come from the grids.</summary>
    public IReadOnlyList<BuildingExposure>? AtReceivers { get; }

    public IReadOnlyList<Geometry> Footprints { get; }

    public Geometry? Area { get; }

    /// <summary>A further layer in the study's coordinate system. By default one that lies apart from the grids is refused.</summary>
    public FeatureLayer Adopt(FeatureLayer layer, bool mustOverlap = true)
    {
        WorkingCrs.Assign(Context, _main, layer);
        if (mustOverlap && !layer.Extent.IsNull)
        {
            WorkingCrs.RequireOverlap(new PixelExtent(_main), layer);
        }

        return layer.In(Crs);
    }

    /// <summary>The ground that a layer's polygons cover.</summary>
    public Geometry ReadRegion(string source, bool mustOverlap = true) => OverlayNGRobust.Union(
        PolygonInput.Shapes(Adopt(Layers.Read(source, Context), mustOverlap), Context).OfType<Geometry>());

    // A source's own facts come first, then what the map job recorded, then those given for the whole study. The method is only
    // wording, so there the user's comes before the record.
    private SourceGrids WithCalculation(SourceGrids source, MapFacts facts)
    {
        var recorded = Calculation.Beside((source.Lden ?? source.Ln)!);
        if (recorded?.Height - facts.Height is not (null or 0) || recorded?.Reflections - facts.Reflections is not (null or 0))
        {
            Context.Warn(
                $"--height or --reflections differs from the summary.json beside {source.Lden ?? source.Ln}, whose values are used.");
        }

        var stated = (source.Calculation ?? new Calculation(null, null, null)).Or(new Calculation(facts.Method, null, null));
        return source with { Calculation = stated.Or(recorded).Or(new Calculation(null, facts.Height, facts.Reflections)) };
    }

    // All of a kind of source may be major infrastructure. One source's Lden and Ln are compared when it is added up.
    private void WarnOfRepeats(List<GridFile> files)
    {
        for (var i = 0; i < files.Count; i++)
        {
            var file = files[i];
            foreach (var earlier in files.Take(i))
            {
                var isMajorPart = earlier.Source.Kind == file.Source.Kind && earlier.Source.IsMajor != file.Source.IsMajor;
                var isLdenAndLn = ReferenceEquals(earlier.Source, file.Source) && file.Indicator == Indicator.Ln;
                if (!isMajorPart && !isLdenAndLn && NoiseGrids.AreSame(earlier.Noise, file.Noise))
                {
                    Context.Warn($"One grid is given twice, so it may be counted twice: {earlier} and {file} hold the same levels.");
                }
            }
        }
    }

    private List<SourceMaps> BySource(List<GridFile> files, bool resample)
    {
        var sources = new List<SourceMaps>();
        foreach (var kind in files.GroupBy(file => file.Source.Key)
            .OrderBy(kind => 2 * (int)kind.First().Source.Kind + (kind.First().Source.IsMajor ? 1 : 0)))
        {
            var source = Sum(kind.First().Source.Kind, kind.First().Source.IsMajor, [.. kind], resample);
            if (source[Indicator.Lden] is { } lden && source[Indicator.Ln] is { } ln)
            {
                NoiseGrids.WarnIfSwapped(lden.Noise, ln.Noise, Context);
            }

            sources.Add(source);
        }

        return sources;
    }

    private SourceMaps AddUp(List<GridFile> files, StudyPlan plan, bool resample)
    {
        var counted = Sources.Where(source => plan.IsAddedUp(source.Kind, source.IsMajor)).ToList();
        foreach (var major in Sources.Except(counted))
        {
            RequireIncluded(major, counted.Find(source => source.Kind == major.Kind)!);
        }

        return counted is [var only] ? only
            : Sum(SourceKind.All, false, files.FindAll(file => counted.Exists(source => source.Key == file.Source.Key)), resample);
    }

    private SourceMaps Sum(SourceKind kind, bool isMajor, List<GridFile> files, bool resample)
    {
        var (parts, maps) = (files.Select(file => file.Source).Distinct().ToList(), new List<NoiseMap>());
        foreach (var indicator in Indicators)
        {
            var grids = files.FindAll(file => file.Indicator == indicator).ConvertAll(file => file.Noise);
            if (grids.Count == 0)
            {
                continue;
            }

            var sum = GridMerge.Sum(grids, Crs, resample, Context);
            maps.Add(new NoiseMap(this, indicator, sum) { Parts = grids });
            foreach (var missing in parts.Where(part => part.PathOf(indicator) is null))
            {
                Context.Warn(
                    $"The source {missing.Key} ({missing.Lden ?? missing.Ln}) has no {indicator} grid, so the sum in "
                    + $"{indicator} leaves it out.");
            }
        }

        return new SourceMaps(kind, isMajor, parts, maps);
    }

    // One source among several, such as a quarry, may well be mapped only where there is no building.
    private void RequireOverlap(ISpatialInput buildings)
    {
        foreach (var map in Total.Grids)
        {
            WorkingCrs.RequireOverlap(map.Noise, buildings);
        }

        var built = WorkingCrs.ExtentIn(buildings, Crs);
        foreach (var map in Sources.SelectMany(source => source.Grids).Where(map => !map.Noise.Extent.Intersects(built)))
        {
            Context.Warn($"{map.Noise.Source} lies wholly outside {buildings.Source}, so nobody is exposed to it. Check its place.");
        }
    }

    private void RequireIncluded(SourceMaps major, SourceMaps all)
    {
        // Interpolation between different lattices can make a few nodes louder than they are.
        const double Margin = 1, Share = 0.02;
        foreach (var map in major.Maps)
        {
            var (grid, lattice) = (map.Noise.Grid, map.Noise.Grid.Lattice);
            var whole = all[map.Indicator]?.Noise ?? throw new InputException(
                $"{map.Indicator} is given for {major.Key} but not for {all.Key}, which includes it. Give that grid too.");
            var louder = NodeWindow.Around(lattice, lattice.Extent).Nodes()
                .Count(node => grid.Values[node.Node] > whole.Grid.Interpolate(node.Place.X, node.Place.Y) + Margin);
            if (louder > Share * grid.Values.Count(float.IsFinite))
            {
                Context.Warn(
                    $"{map.Noise.Source} ({major.Key}) is louder than {whole.Source} ({all.Key}) at {louder} nodes. The {all.Key} grid "
                    + "must include the major infrastructure, which is not added to it; 'combine' can add the two first.");
            }
        }
    }

    private sealed class GridFile(SourceGrids source, Indicator indicator)
    {
        public SourceGrids Source => source;

        public Indicator Indicator => indicator;

        public NoiseGrid Noise { get; private set; } = null!;

        public void Read(GridOptions options, JobContext context)
        {
            Noise = NoiseGrid.Read(source.PathOf(indicator)!, indicator, options, context);

            // The user may state what the file does not.
            if (source.Calculation?.Reflections == 0 && Noise.Origin.Reflection == FacadeReflection.Unknown)
            {
                Noise.Origin = Noise.Origin with { Reflection = FacadeReflection.Absent };
                context.Tell(GridOrigin.SummaryKey, Noise.Source, Noise.Origin.ReflectionName);
            }
        }

        public override string ToString() => $"{Noise.Source} ({source.Key}, {indicator})";
    }

    /// <summary>A grid with the extent of its pixels, which reach half a spacing beyond its nodes.</summary>
    private sealed class PixelExtent(NoiseGrid noise) : ISpatialInput
    {
        public string Source => noise.Source;

        public Crs? Crs { get; set; } = noise.Crs;

        public Envelope Extent
        {
            get
            {
                var extent = noise.Extent;
                extent.ExpandBy(noise.Grid.Lattice.Dx / 2, noise.Grid.Lattice.Dy / 2);
                return extent;
            }
        }
    }
}

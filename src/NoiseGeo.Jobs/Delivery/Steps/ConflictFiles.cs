using NetTopologySuite.Geometries;
using Newtonsoft.Json.Linq;
using NoiseGeo.Acoustics;
using NoiseGeo.Exposure;
using NoiseGeo.Gdal.Rasters;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Delivery.Studies;
using NoiseGeo.Jobs.Exposure;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Limits;
using NoiseGeo.Mapping;
using NoiseGeo.Reports.Styles;

namespace NoiseGeo.Jobs.Delivery.Steps;

/// <summary>Compares a study's total with the limits, and writes the rasters, conflicts.gpkg and conflicts.csv.</summary>
internal sealed class ConflictFiles
{
    private readonly Study _study;
    private readonly Zoning _zoning;
    private readonly AreaClipper? _area;
    private readonly List<NoiseMap> _maps;
    private readonly ConflictMap[] _conflicts;
    private readonly List<Judged> _buildings = [];

    private ConflictFiles(Study study, Zoning zoning)
    {
        (_study, _zoning, _area) = (study, zoning, study.Area is null ? null : new AreaClipper(study.Area));
        _maps = [.. zoning.Limits.Indicators.Select(indicator => study.Total[indicator]).OfType<NoiseMap>()];
        _conflicts = new ConflictMap[_maps.Count];
        study.Context.For(_maps.Count, i => _conflicts[i] = ConflictMap.Compute(
            _maps[i].Noise.Grid, _maps[i].Indicator, zoning, study.Area, _maps[i].Filled, study.Context.Cancellation));
        if (study.Town is { } town)
        {
            var levels = _maps.ConvertAll(map => map.Exposure!.Levels);
            var judged = new Judged?[town.Count];
            study.Context.For(judged.Length, i => judged[i] = Judge(i, town.Footprints[i], levels));
            _buildings.AddRange(judged.OfType<Judged>());
        }
    }

    public static IEnumerable<PlannedFile> Plan(StudyPlan plan, LimitSet limits)
    {
        var rasters = limits.Indicators.Where(plan.Total.Has).Select(RasterName).ToList();
        return PlannedFile.If(rasters.Count > 0, ["conflicts.gpkg", "conflicts.csv", .. rasters]);
    }

    public static (List<ConflictRow> Rows, JObject Results) Write(Func<string, string> pathOf, Study study, Zoning zoning)
    {
        var (files, cancellation) = (new ConflictFiles(study, zoning), study.Context.Cancellation);
        foreach (var (map, conflicts) in files._maps.Zip(files._conflicts))
        {
            var style = DerivedStyles.ExcessRaster(study.Context.Wishes.Legends);
            GeoTiffWriter.Write(pathOf(RasterName(map.Indicator)), conflicts.Excess, study.Crs, style, cancellation);
        }

        var layers = files._maps.Zip(files._conflicts, files.Areas);
        GeoPackageWriter.Write(pathOf("conflicts.gpkg"),
            study.Town is null ? layers : layers.Append(files.Buildings(study.Town)), cancellation);
        var rows = files.Rows();
        CsvFile.Write(
            pathOf("conflicts.csv"),
            ["indicator", "zone", "limit_db", "area_m2", "priority_area_m2", "buildings", "priority_buildings", "residents",
                "priority_residents"],
            rows.Select(object?[] (row) =>
            [
                row.Indicator.Key(), row.Zone.Id, row.Limit, Round(row.Area), Round(row.PriorityArea), row.Buildings, row.PriorityBuildings,
                Round(row.Residents), Round(row.PriorityResidents),
            ]));
        return (rows, files.Results(rows));
    }

    private static string RasterName(Indicator indicator) => $"conflicts_{indicator.Key()}.tif";

    private static double? Round(double? value) => value is null ? null : Math.Round(value.Value, 2);

    private Judged? Judge(int building, Geometry? footprint, List<IReadOnlyList<FacadeLevel>> levels)
    {
        if (footprint is not null && _area?.Covers(footprint.InteriorPoint.Coordinate) == false)
        {
            return null;
        }

        var zone = footprint is null ? null : _zoning.ZoneOf(footprint);
        var excess = levels.Select((facades, i) =>
            facades[building].Level is { } level && zone is not null
                ? _zoning.Limits.Excess(level, zone, _maps[i].Indicator) : (double?)null);
        return new Judged(building, zone, [.. excess]);
    }

    private OutputLayer Areas(NoiseMap map, ConflictMap conflicts) => new(
        $"{map.Indicator.Key()}_conflicts",
        GeometryKind.Polygon,
        _study.Crs,
        [new("zone", FieldType.Text), new("limit_db", FieldType.Real), new("excess_class", FieldType.Text), new("priority", FieldType.Flag),
            new("area_m2", FieldType.Real)],
        conflicts.Areas.Select(area => new Feature(area.Shape,
        [
            area.Zone.Id, _zoning.Limits.Limit(area.Zone, map.Indicator), DerivedStyles.ExcessClasses.Labels[area.IsPriority ? 2 : 1],
            area.IsPriority, area.Shape.Area,
        ])))
    {
        Style = DerivedStyles.ExcessAreas(SymbolShape.Area, "excess_class", _study.Context.Wishes.Legends),
    };

    private OutputLayer Buildings(Town town)
    {
        List<Field> own =
        [
            new("zone", FieldType.Text), new("residents", FieldType.Real),
            .. _maps.SelectMany(
                map => new[] { "", "_limit", "_excess" }.Select(suffix => new Field(map.Indicator.Key() + suffix, FieldType.Real))),
            new("excess_class", FieldType.Text), new("priority", FieldType.Flag),
        ];
        var taken = own.Select(field => field.Name).Append("fid").ToHashSet(StringComparer.OrdinalIgnoreCase);
        var inputs = town.Layer.Fields.Select(
            field => field with { Name = Names.Unique(taken.Contains(field.Name) ? field.Name + "_in" : field.Name, taken) });
        var rows = town.Layer.Rows().ToList();
        var features = _buildings.Select(building => new Feature(town.Footprints[building.Index],
        [
            .. rows[building.Index].Values, building.Zone?.Id, town.Population?.Residents[building.Index],
            .. _maps.SelectMany(IEnumerable<object?> (map, i) =>
            [
                map.Exposure!.Levels[building.Index].Level,
                building.Zone is null ? null : _zoning.Limits.Limit(building.Zone, map.Indicator),
                building.Excess[i],
            ]),
            building.Worst is { } worst ? DerivedStyles.ExcessClasses.Labels[DerivedStyles.ExcessClasses.IndexOf(worst)] : null,
            building.Worst is null ? null : building.Worst > ConflictMap.PriorityAbove,
        ]));
        return new OutputLayer("buildings", GeometryKind.MultiPolygon, _study.Crs, [.. inputs, .. own], features)
        {
            Style = DerivedStyles.ExcessAreas(SymbolShape.Footprint, "excess_class", _study.Context.Wishes.Legends),
        };
    }

    private List<ConflictRow> Rows()
    {
        var zones = _zoning.Limits.Zones.Where(zone => zone == _zoning.Elsewhere || _zoning.Zones.Contains(zone)).ToList();
        return [.. _maps.SelectMany((map, i) => zones.Select(zone =>
        {
            var areas = _conflicts[i].Areas.Where(area => area.Zone == zone).ToList();
            var over = _buildings.FindAll(building => building.Zone == zone && building.Excess[i] > 0);
            var priority = over.FindAll(building => building.Excess[i] > ConflictMap.PriorityAbove);
            return new ConflictRow(
                map.Indicator, zone, _zoning.Limits.Limit(zone, map.Indicator),
                areas.Sum(area => area.Shape.Area), areas.Where(area => area.IsPriority).Sum(area => area.Shape.Area),
                _study.Town is null ? null : over.Count, _study.Town is null ? null : priority.Count, Residents(over), Residents(priority));
        }))];
    }

    private double? Residents(IEnumerable<Judged> buildings) =>
        _study.Town?.Population is { } population ? Tally.Of(buildings.Select(building => population.Residents[building.Index])) : null;

    private double? WithoutBuilding() => _study.Town?.Population is not { } population ? null : Tally.Of(
        population.Unplaced.Select(index => population.Subsections[index])
            .Where(subsection => subsection.Area is null || _area?.Covers(subsection.Area.InteriorPoint.Coordinate) != false)
            .Select(subsection => subsection.Residents));

    private JObject Results(List<ConflictRow> rows)
    {
        var results = new JObject
        {
            ["limits"] = _zoning.Limits.Title,
            ["residents_over"] = Round(Residents(_buildings.Where(building => building.Worst > 0))),
            ["residents_priority"] = Round(Residents(_buildings.Where(building => building.Worst > ConflictMap.PriorityAbove))),
        };
        if (WithoutBuilding() is { } unplaced)
        {
            results["residents_no_building"] = Round(unplaced);
            if (unplaced > 0)
            {
                _study.Context.Note(FormattableString.Invariant(
                    $"{unplaced:0.#} residents are in subsections with no residential building, and are not counted as over a limit."));
            }
        }

        for (var i = 0; i < _maps.Count; i++)
        {
            var own = rows.FindAll(row => row.Indicator == _maps[i].Indicator);
            var unjudged = Residents(_buildings.Where(building => building.Excess[i] is null));
            results[_maps[i].Indicator.Key()] = new JObject
            {
                ["area_over_m2"] = Round(own.Sum(row => row.Area)),
                ["area_priority_m2"] = Round(own.Sum(row => row.PriorityArea)),
                ["buildings_over"] = _study.Town is null ? null : own.Sum(row => row.Buildings),
                ["residents_over"] = Round(Residents(_buildings.Where(building => building.Excess[i] > 0))),
                ["residents_priority"] = Round(Residents(_buildings.Where(building => building.Excess[i] > ConflictMap.PriorityAbove))),
                ["residents_no_level_or_limit"] = Round(unjudged),
            };
            if (unjudged > 0)
            {
                _study.Context.Note(FormattableString.Invariant(
                    $"{unjudged:0.#} residents have no {_maps[i].Indicator} level or no limit, and are not counted as over it."));
            }
        }

        return results;
    }

    /// <summary>A building's zone, and its excess in dB on each map.</summary>
    private sealed record Judged(int Index, ZoneLimit? Zone, double?[] Excess)
    {
        public double? Worst { get; } = Excess.Max();
    }
}

using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Delivery.Steps;
using NoiseGeo.Jobs.Delivery.Studies;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Mapping;
using NoiseGeo.Reports.Styles;
using NoiseGeo.Reports.Tables;

namespace NoiseGeo.Jobs.Delivery.End;

/// <summary>Writes the EU reporting GeoPackages: the agglomeration's, and one for each kind of major infrastructure.</summary>
internal sealed class EndFiles(Study study, Residence residence, EndSettings settings)
{
    private static readonly Indicator[] Indicators = [Indicator.Lden, Indicator.Ln];

    private readonly int _year = study.Facts.RequireYear();
    private readonly Crs _europe = Crs.Parse("EPSG:3035");

    public static IEnumerable<PlannedFile> Plan(StudyPlan plan)
    {
        var packages = plan.Sources.Where(source => source.IsMajor).Select(source => EndSchema.Major(source.Kind));
        if (plan.Inputs.Facts?.Kind == MapKind.Agglomeration || plan.Sources.Any(source => !source.IsMajor))
        {
            packages = packages.Append(EndSchema.Agglomeration());
        }

        return packages.SelectMany(
            IEnumerable<PlannedFile> (package) => [package.FileName, Path.ChangeExtension(package.FileName, ".qml")]);
    }

    /// <summary>The work, as steps that can run side by side.</summary>
    public IEnumerable<Action> Steps(Func<string, string> pathOf)
    {
        if (residence.Households is null)
        {
            study.Context.Warn("No residents are given, so the EU GeoPackages have contours but no exposure rows.");
        }

        residence.WarnOfUncounted();
        if (study.Facts.Kind == MapKind.Agglomeration || study.Sources.Any(source => !source.IsMajor))
        {
            yield return () => WriteAgglomeration(pathOf);
        }

        foreach (var source in study.Sources.Where(source => source.IsMajor))
        {
            yield return () => WriteMajor(pathOf, source);
        }
    }

    private static long Whole(double count) => (long)Decibels.Round(count, 0);

    private static IEnumerable<Row> Ranges(Row keys, NoiseMap map, PeopleByClass people) => Enumerable.Range(1, people.Classes.Count - 1)
        .Select(index => new Row(keys)
        {
            ["exposureType"] = "mostExposedFacade",
            ["noiseLevel"] = EndSchema.Range(map.Indicator, index),
            ["exposedPeople"] = Whole(people.Residents[index]),
        });

    private static IEnumerable<StyleCategory> Legend(Indicator indicator)
    {
        var classes = LevelClasses.ForExposure(indicator);
        return Enumerable.Range(1, classes.Count - 1).Select(index => new StyleCategory(
            EndSchema.Range(indicator, index), ApaPalette.Caption(indicator, classes, index),
            ApaPalette.Symbol(indicator, classes, index).Colour));
    }

    private static OutputLayer Table(EndTable table, IEnumerable<Row> rows) => new(
        table.Name, GeometryKind.None, null, table.Fields,
        rows.Select(row => new Feature(null, [.. table.Columns.Select(column => row.GetValueOrDefault(column))])));

    private void WriteAgglomeration(Func<string, string> pathOf)
    {
        if (settings.AgglomerationId is null)
        {
            study.Context.Note(
                "--agglomeration-id is not given, so the EU GeoPackage has the area's name where the EU expects its identifier.");
        }

        // Where only the major infrastructure of a kind is mapped, it is all of that kind that was simulated.
        SourceMaps? Of(SourceKind kind) => study.All.Where(source => source.Kind == kind).MinBy(source => source.IsMajor);
        var package = EndSchema.Agglomeration();
        var reported = package.Contours.Select(contours => (contours.Kind, IsMajor: false, Maps: Of(contours.Kind)))
            .Concat(study.Sources.Where(source => source.IsMajor)
                .Select(source => (source.Kind, IsMajor: true, Maps: (SourceMaps?)source)));
        List<Row> headers = [], values = [];
        foreach (var (kind, isMajor, source) in reported.Where(source => source.Maps is not null))
        {
            var keys = new Row
            {
                ["agglomerationIdIdentifier"] = settings.AgglomerationId ?? study.Facts.RequireName(),
                ["noiseSource"] = EndSchema.SourceInAgglomeration(kind, isMajor),
                ["computationAndMeasurementMethod"] = source!.Methods,
                ["ESTATUnitCode"] = settings.UnitCode,
                ["ICAOCode"] = kind == SourceKind.Air && isMajor ? settings.IcaoCode : null,
                ["descriptionAllSources"] = kind == SourceKind.All
                    ? string.Join(", ", source.Parts.Select(part => part.Key).Distinct()) : null,
            };
            headers.Add(keys);
            values.AddRange((residence.Households is null ? [] : source.Maps).SelectMany(
                map => Ranges(
                    keys, map, residence.Count(map, household => residence.Agglomerations is null || household.InAgglomeration))));
        }

        Write(pathOf(package.FileName), package, Of, residence.Agglomerations, headers, values);
    }

    // Annex VI: people by class outside the agglomerations (2.5, 2.6), and area, dwellings and people with them included (2.7).
    private void WriteMajor(Func<string, string> pathOf, SourceMaps source)
    {
        var keys = new Row
        {
            ["reportingLevel"] = settings.ReportingLevel,
            ["ESTATUnitCode"] = settings.UnitCode,
            ["roadIdIdentifier"] = settings.RoadId,
            ["railIdIdentifier"] = settings.RailId,
            ["ICAOCode"] = settings.IcaoCode,
            ["computationAndMeasurementMethod"] = source.Methods,
        };
        if ((source.Kind == SourceKind.Air ? settings.IcaoCode : settings.UnitCode) is null)
        {
            study.Context.Note(
                $"{(source.Kind == SourceKind.Air ? "--icao-code" : "--unit-code")} is not given, and is empty in the EU "
                + $"GeoPackage of {source.Key}.");
        }

        var values = new List<Row>();
        foreach (var map in residence.Households is null ? [] : source.Maps)
        {
            residence.WarnIfAgglomerationsUnknown();
            values.AddRange(Ranges(keys, map, residence.Count(map, household => !household.InAgglomeration)));
            var everybody = residence.Count(map);
            values.AddRange((map.Indicator == Indicator.Lden ? ApaTables.AreaLevels.Order() : Enumerable.Empty<double>())
                .Select(level => new Row(keys)
                {
                    ["exposureType"] = "mostExposedFacadeIncludingAgglomeration",
                    ["noiseLevel"] = FormattableString.Invariant($"Lden{level}"),
                    ["exposedPeople"] = Whole(everybody.ResidentsAbove(level)),
                    ["exposedArea"] = Math.Round(map.Trace(everybody.Classes).AreaAbove(level) / 1e6, 6),
                    ["exposedDwellings"] = study.Town!.HasDwellings ? Whole(everybody.DwellingsAbove(level)) : null,
                }));
        }

        var package = EndSchema.Major(source.Kind);
        Write(pathOf(package.FileName), package, _ => source, null, [keys], values);
    }

    private void Write(string path, EndPackage package, Func<SourceKind, SourceMaps?> sourceOf, Geometry? within, List<Row> headers,
        List<Row> values)
    {
        var contours = package.Contours.SelectMany(source => Indicators.Select(
            indicator => (Table: EndSchema.Contours(source.Code, indicator), source.Code, Map: sourceOf(source.Kind)?[indicator])))
                .ToList();
        var codeLists = contours.SelectMany(contour => new (EndTable Table, string Column, string List)[]
        {
            (contour.Table, "source", "NoiseSourceTypeValue"), (contour.Table, "category", "NoiseIndicatorRangeValue"),
            (contour.Table, "category", "NoiseIndicatorValue"),
        }).Concat(package.CodeLists);
        using var dataset = new DatasetWriter(GdalFeatures.GeoPackage, path);
        OutputLayer[] layers =
        [
            .. contours.Select(contour => new OutputLayer(
                contour.Table.Name, GeometryKind.Polygon, _europe, contour.Table.Fields, Contours(contour.Map, contour.Code, within))),
            Table(package.Header, headers), Table(package.Values, values), Table(EndSchema.Units, []), Table(EndSchema.Voidables, []),
            Table(EndSchema.Defaults, contours.SelectMany(contour => Defaults(contour.Table))),
            Table(EndSchema.CodeLists, codeLists.Select(coded => new Row
            {
                ["tableName"] = coded.Table.Name,
                ["propertyName"] = coded.Column,
                ["codelist"] = EndSchema.Vocabulary + coded.List,
            })),
        ];
        foreach (var layer in layers)
        {
            dataset.Add(layer, ["FID=id", "GEOMETRY_NAME=location"], study.Context.Cancellation);
        }

        dataset.Finish();

        // The style lies beside the file, since a table of styles inside it would not be the template's.
        File.WriteAllText(
            Path.ChangeExtension(path, ".qml"), QgisStyles.Categories(SymbolShape.Area, "category", [.. Indicators.SelectMany(Legend)]));
    }

    private IEnumerable<Feature> Contours(NoiseMap? map, string source, Geometry? within)
    {
        if (map is null)
        {
            yield break;
        }

        using var move = new Reprojection(study.Crs, _europe);
        var clipper = within is null ? null : new AreaClipper(within);
        foreach (var band in map.Trace(LevelClasses.ForExposure(map.Indicator)).Bands.Where(band => band.Index > 0))
        {
            object?[] values = [$"{_year}/01/01 01:00:00+00", $"{_year}/12/31 23:00:00+00", EndSchema.Range(map.Indicator, band.Index),
                source];
            foreach (var polygon in move.Polygons(clipper?.ClipPolygons(band.Shape, study.Context.Cancellation) ?? band.Shape))
            {
                yield return new Feature(polygon, values);
            }
        }
    }

    // The templates are for 2021, reported at the end of 2022 and valid for five years. Other years move with them.
    private IEnumerable<Row> Defaults(EndTable table) => new (string Property, string? Attribute, string Value)[]
    {
        ("type", "href", EndSchema.InspireCodes + "EnvHealthDeterminantTypeValue/noise"),
        ("measureTime_beginPosition", null, $"{_year}-01-01T01:00:00Z"),
        ("measureTime_endPosition", null, $"{_year}-12-31T23:00:00Z"),
        ("validFrom", null, $"{_year + 1}-12-31T01:00:00Z"),
        ("validTo", null, $"{_year + 6}-12-30T23:00:00Z"),
        ("beginLifespanVersion", "nilReason", EndSchema.InspireCodes + "VoidReasonValue/Unpopulated"),
    }.Select(entry => new Row
    {
        ["tableName"] = table.Name,
        ["propertyName"] = entry.Property,
        ["attribute"] = entry.Attribute,
        ["defaultValue"] = entry.Value,
    });

    /// <summary>Values by column name. A table takes those of its own columns, and leaves the others empty.</summary>
    private sealed class Row(Row? start = null) : Dictionary<string, object?>(start ?? Enumerable.Empty<KeyValuePair<string, object?>>());
}

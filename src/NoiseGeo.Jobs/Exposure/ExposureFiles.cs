using Newtonsoft.Json.Linq;
using NoiseGeo.Acoustics;
using NoiseGeo.Exposure;
using NoiseGeo.Gdal.Rasters;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Reports.Styles;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>Writes the exposure job's files.</summary>
internal static class ExposureFiles
{
    /// <summary>The files that <see cref="Write"/> will write.</summary>
    public static IEnumerable<PlannedFile> Plan(ExposureSettings settings, Func<Indicator, bool> hasGrid)
    {
        PlannedFile[] shapefiles =
        [
            "buildings.shp",
            .. PlannedFile.If(settings.Subsections is not null, "subsections.shp"),
            .. PlannedFile.If(settings.Facades, "facades.shp"),
        ];
        var layers = settings.Format == VectorFormat.Gpkg ? ["exposure.gpkg"] : shapefiles;
        return
        [
            "exposure.csv",
            .. layers,
            .. PlannedFile.If(hasGrid(Indicator.Lden), IncidentName(Indicator.Lden)),
            .. PlannedFile.If(hasGrid(Indicator.Ln), IncidentName(Indicator.Ln)),
        ];
    }

    /// <summary>Writes the layers, the incident grids and exposure.csv, and returns the results for summary.json.</summary>
    /// <param name="pathOf">Where to write a file of a given name.</param>
    /// <param name="town">The buildings and their residents.</param>
    /// <param name="exposures">Lden, Ln or both, in that order.</param>
    /// <param name="settings">The format, and whether to write facades.</param>
    /// <param name="context">The run.</param>
    public static JObject Write(
        Func<string, string> pathOf, Town town, IReadOnlyList<BuildingExposure> exposures, ExposureSettings settings, JobContext context)
    {
        var layers = new ExposureLayers(town, exposures, context.Wishes.Legends);
        var results = new JObject();
        context.Invoke(
        [
            () => WriteLayers(pathOf, layers, settings, context),
            .. exposures.OfType<IndicatorExposure>().Select(Action (exposure) => () => WriteIncident(pathOf, exposure, context)),
            () => WriteTable(pathOf("exposure.csv"), town, exposures),
            () => results = Results(town, exposures, layers),
            Summary.WarmUp,
        ]);
        return results;
    }

    private static string IncidentName(Indicator indicator) => $"incident_{indicator.Key()}.tif";

    private static void WriteLayers(Func<string, string> pathOf, ExposureLayers source, ExposureSettings settings, JobContext context)
    {
        var layers = new[] { source.Buildings(context), source.Subsections(),
            settings.Facades ? source.Facades(settings.Format) : null }.OfType<OutputLayer>();
        if (settings.Format == VectorFormat.Gpkg)
        {
            GeoPackageWriter.Write(pathOf("exposure.gpkg"), layers, context.Cancellation);
            return;
        }

        foreach (var warning in layers.SelectMany(layer => ShapefileWriter.Write(pathOf($"{layer.Name}.shp"), layer, context.Cancellation)))
        {
            context.Warn(warning);
        }
    }

    // Row by row, so that the corrected grid is never in memory beside the original.
    private static void WriteIncident(Func<string, string> pathOf, IndicatorExposure exposure, JobContext context)
    {
        var (grid, rule) = (exposure.Noise.Grid, exposure.Rule);
        var levels = new float[grid.Lattice.Columns];
        ReadOnlyMemory<float> Row(int row)
        {
            for (var column = 0; column < levels.Length; column++)
            {
                levels[column] = rule.Corrected(grid[column, row]);
            }

            return levels;
        }

        GeoTiffWriter.Write(
            pathOf(IncidentName(exposure.Indicator)), grid.Lattice, Row, exposure.Noise.Crs!,
            QgisStyles.LevelRaster(exposure.Indicator), exposure.Noise.Origin.Incident().Tags, context.Cancellation);
    }

    // What was not counted is left empty, never 0.
    private static void WriteTable(string path, Town town, IEnumerable<BuildingExposure> exposures) => CsvFile.Write(
        path,
        ["indicator", "class", "buildings", "dwellings", "residents", "residents_hundreds"],
        exposures.SelectMany(exposure => exposure.Rows).Select(row => new object?[]
        {
            row.Indicator.Key(), row.Class, row.Buildings, town.HasDwellings ? Math.Round(row.Dwellings, 2) : null,
            town.Population is null ? null : Math.Round(row.Residents, 2), town.Population is null ? null : row.ResidentsHundreds,
        }));

    private static JObject Results(Town town, IReadOnlyList<BuildingExposure> exposures, ExposureLayers layers)
    {
        JToken People(IEnumerable<ExposureRow> rows) => town.Population is null ? null! : Math.Round(rows.Sum(row => row.Residents), 4);
        JToken Dwellings(IEnumerable<ExposureRow> rows) => town.HasDwellings ? Math.Round(rows.Sum(row => row.Dwellings), 4) : null!;
        static JObject Counts(IEnumerable<NamedCount> counts) =>
            new(counts.Select(count => new JProperty(count.Key, count.Value)));
        var first = exposures[0].Rows;
        var results = new JObject
        {
            ["crs"] = town.Crs.ToString(),
            ["buildings"] = town.Count,
            ["residential_buildings"] = town.Survey.ResidentialCount,
            ["subsections"] = town.Population?.Subsections.Count ?? 0,
            ["residents"] = People(first),
            ["dwellings"] = Dwellings(first),
            ["residents_no_building"] = People([first[^1]]),
            ["duplicate_footprints"] = town.Survey.Duplicates,
            ["height_sources"] = Counts(town.Survey.HeightCounts),
            ["status"] = Counts(Enumerable.Range(0, town.Count).Select(layers.StatusOf).CountBy(status => status)
                .Select(count => new NamedCount(count.Key, count.Value)).OrderBy(count => count.Key, StringComparer.Ordinal)),
        };
        foreach (var exposure in exposures)
        {
            var (rows, edges) = (exposure.Rows, LevelClasses.ForExposure(exposure.Indicator).Edges);
            results[exposure.Indicator.Key()] = new JObject
            {
                ["residents_no_level"] = People([rows[^2]]),
                ["residents_above"] = new JObject(edges.Select((edge, i) => new JProperty($"{edge}", People(rows.Take((i + 1)..^2))))),
                ["classes"] = new JArray(rows.Select(row => new JObject
                {
                    ["class"] = row.Class,
                    ["buildings"] = row.Buildings,
                    ["dwellings"] = Dwellings([row]),
                    ["residents"] = People([row]),
                    ["residents_hundreds"] = town.Population is null ? null : row.ResidentsHundreds,
                })),
            };
        }

        return results;
    }
}

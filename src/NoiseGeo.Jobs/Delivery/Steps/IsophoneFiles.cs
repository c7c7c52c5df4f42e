using NoiseGeo.Acoustics;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Delivery.Studies;
using NoiseGeo.Mapping;
using NoiseGeo.Reports.Styles;

namespace NoiseGeo.Jobs.Delivery.Steps;

/// <summary>Writes isophones.gpkg: one feature a class in each layer of areas, and one a level in each layer of lines.</summary>
internal static class IsophoneFiles
{
    public const string FileName = "isophones.gpkg";

    private static readonly Field[] AreaFields =
        [new("DB_LO", FieldType.Real), new("DB_HI", FieldType.Real), new("class", FieldType.Text), new("area_m2", FieldType.Real)];

    /// <summary>The layers of one indicator. Nothing is traced until they are enumerated.</summary>
    public static IEnumerable<OutputLayer> Layers(Indicator indicator, LevelClasses classes, Study study, Func<Isophones> trace)
    {
        var crs = study.Crs;
        var legends = study.Context.Wishes.Legends;

        // A spatial index cannot narrow down a handful of features that each span the map.
        yield return new OutputLayer($"{indicator.Key()}_areas", GeometryKind.MultiPolygon, crs, AreaFields, Areas(trace))
        {
            Style = QgisStyles.Classes(SymbolShape.Area, "class", indicator, classes, legends, withNoLevel: false),
            SpatialIndex = false,
        };
        yield return new OutputLayer($"{indicator.Key()}_lines", GeometryKind.MultiLine, crs, [new("level", FieldType.Real)], Lines(trace))
        {
            Style = QgisStyles.LevelLines("level", indicator, classes, legends),
            SpatialIndex = false,
        };
    }

    public static void Write(string path, SourceMaps source, Study study) => GeoPackageWriter.Write(
        path,
        source.Maps.SelectMany(map => Layers(map.Indicator, LevelClasses.ForMaps(map.Indicator), study, () => map.Trace())),
        study.Context.Cancellation);

    private static IEnumerable<Feature> Areas(Func<Isophones> trace)
    {
        var (classes, bands, _) = trace();
        foreach (var band in bands)
        {
            yield return new Feature(
                band.Shape, [classes.Low(band.Index), classes.High(band.Index), classes.Labels[band.Index], band.Area]);
        }
    }

    private static IEnumerable<Feature> Lines(Func<Isophones> trace)
    {
        foreach (var line in trace().Lines)
        {
            yield return new Feature(line.Shape, [line.Level]);
        }
    }
}

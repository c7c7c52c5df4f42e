using NetTopologySuite.Geometries;
using Newtonsoft.Json.Linq;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Geometries;
using NoiseGeo.Jobs.Delivery.Studies;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Mapping;
using NoiseGeo.Reports.Styles;
using NoiseGeo.Reports.Tables;

namespace NoiseGeo.Jobs.Delivery.Steps;

/// <summary>The measured points beside a study's total map.</summary>
internal sealed class Survey
{
    // Outdoors, the corners of one cell differ by more than this, in dB, only across a wall or beside a source.
    private const double SteepCell = 10;

    private static readonly Field[] Fields =
    [
        new("name", FieldType.Text), new("indicator", FieldType.Text), new("x", FieldType.Real), new("y", FieldType.Real),
        new("height", FieldType.Real), new("measured", FieldType.Real), new("calculated", FieldType.Real),
        new("difference", FieldType.Real),
        new("status", FieldType.Text),
    ];

    private readonly Study _study;

    public Survey(Study study, MeasurementOptions options)
    {
        _study = study;
        var layer = study.Adopt(Layers.Read(options.Measurements!, study.Context));
        var mapped = study.Total.Maps.Select(map => map.Indicator).ToList();
        var measured = new SurveyInput(layer, mapped, options, study.Context);
        Days = measured.Days;
        Validation = MapValidation.Compare(
            study.Total.Maps.ToDictionary(map => map.Indicator, map => map.Noise.Grid), measured.Levels,
            study.Total.Parts[0].Calculation?.Height ?? 4);
        Warn(layer, mapped);
    }

    public static IEnumerable<PlannedFile> Plan => ["validation.csv", "validation.gpkg"];

    public MapValidation Validation { get; }

    /// <summary>The days measured at each point that has a level; null where not stated.</summary>
    public List<double?> Days { get; }

    public static string StatusKey(ComparisonStatus status) => JobOption.Kebab($"{status}").Replace('-', '_');

    public static string Verdict(MapValidation validation) =>
        validation.Accepted switch { true => "pass", false => "fail", null => "incomplete" };

    public JObject Write(Func<string, string> pathOf)
    {
        var features = Validation.Points.Select(point => new Feature(Planar.Factory.CreatePoint(point.Measured.Place),
        [
            point.Measured.Name, point.Measured.Indicator.Key(), Math.Round(point.Measured.Place.X, 2),
            Math.Round(point.Measured.Place.Y, 2),
            point.Measured.Height, point.Measured.Level, point.Calculated, point.Difference, StatusKey(point.Status),
        ])).ToList();
        CsvFile.Write(pathOf("validation.csv"), Fields.Select(field => field.Name), features.Select(feature => feature.Values));
        var style = DerivedStyles.Verdicts("status", _study.Context.Wishes.Legends);
        GeoPackageWriter.Write(
            pathOf("validation.gpkg"),
            [new OutputLayer("points", GeometryKind.Point, _study.Crs, Fields, features) { Style = style }],
            _study.Context.Cancellation);
        var results = Results(Validation);
        foreach (var indicator in Validation.Points.GroupBy(point => point.Measured.Indicator))
        {
            results[indicator.Key.Key()] = Results(new MapValidation([.. indicator]));
        }

        return results;
    }

    /// <summary>The comparison in Portuguese, to hand in.</summary>
    public ReportTable Table() => new(
        "Validação de longa duração, em dB(A)",
        [["Ponto", "Indicador", "Medido", "Calculado", "Diferença", "Resultado"]],
        [.. Validation.Points.Select(object?[] (point) =>
        [
            point.Measured.Name, $"{point.Measured.Indicator}", point.Measured.Level, point.Calculated, point.Difference,
            point.Status switch
            {
                ComparisonStatus.Pass => "Cumpre",
                ComparisonStatus.Fail => "Não cumpre",
                ComparisonStatus.NoLevel => "Sem nível no mapa",
                _ => "Medido a outra altura",
            },
        ])])
    {
        Decimals = 2,
    };

    private static JObject Results(MapValidation validation)
    {
        static double? Round(double? level) => level is null ? null : Decibels.Round(level.Value);
        return new JObject
        {
            ["verdict"] = Verdict(validation),
            ["counts"] = new JObject(
                Enum.GetValues<ComparisonStatus>().Select(status => new JProperty(StatusKey(status), validation.Count(status)))),
            ["mean_difference"] = Round(validation.MeanDifference),
            ["rms_difference"] = Round(validation.RmsDifference),
            ["largest_difference"] = validation.LargestDifference,
        };
    }

    /// <summary>The loudest less the quietest of the nodes from which the level at a point is interpolated, in dB.</summary>
    private double SpreadAround(MeasuredLevel measured)
    {
        var grid = _study.Total[measured.Indicator]!.Noise.Grid;
        var (lattice, cell) = (grid.Lattice, new Envelope(measured.Place));
        cell.ExpandBy(0.999 * lattice.Dx, 0.999 * lattice.Dy);
        var levels = NodeWindow.Around(lattice, cell).Nodes().Where(node => cell.Contains(node.Place))
            .Select(node => grid.Values[node.Node]).Where(float.IsFinite).DefaultIfEmpty().ToList();
        return levels.Max() - levels.Min();
    }

    private void Warn(FeatureLayer layer, IEnumerable<Indicator> mapped)
    {
        void Report(ComparisonStatus status, string what)
        {
            if (Validation.Points.Where(point => point.Status == status).Select(point => point.Measured.Name).Distinct()
                .ToList() is [_, ..] names)
            {
                _study.Context.Warn($"{layer.Source}: not compared, because {what}: {Names.Some(names)}.");
            }
        }

        Report(ComparisonStatus.NoLevel, "the map has no level there");
        Report(ComparisonStatus.OtherHeight,
            "they were measured more than 0.2 m from the map's height and need a calculation at their own");
        if (Validation.Points.Where(point => point.Calculated is not null && SpreadAround(point.Measured) > SteepCell)
            .Select(point => point.Measured.Name).Distinct().ToList() is [_, ..] steep)
        {
            _study.Context.Warn($"{layer.Source}: the calculated level is uncertain, since the nodes around differ by over {SteepCell} dB, "
                + $"as when one lies in a building: {Names.Some(steep)}. Calculate these at the points themselves.");
        }

        if (Days.Count < layer.Features.Count)
        {
            _study.Context.Warn(
                $"{layer.Source}: {layer.Features.Count - Days.Count} points have no measured level of a mapped indicator.");
        }

        foreach (var indicator in mapped.Except(Validation.Points.Select(point => point.Measured.Indicator)))
        {
            _study.Context.Warn(
                $"{layer.Source} has no measured {indicator}, so that map is not validated. --{indicator.Key()}-field names its field.");
        }
    }
}

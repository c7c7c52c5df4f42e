using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Measurement;
using NoiseGeo.Reports.Styles;

namespace NoiseGeo.Jobs.Measuring;

/// <summary>One place of measurement, with the options that hold for it.</summary>
internal sealed record SurveyPoint(string Name, MeasureOptions Options, Geometry? Position = null, double? Height = null);

/// <summary>Reads the points of a survey, and writes them with their levels as the layer that 'validate' takes.</summary>
internal static class SurveyPoints
{
    private static readonly string[] LogNames = ["log", "file", "ficheiro", "arquivo", "registo"];

    public static (List<SurveyPoint> Points, Crs Crs) Read(MeasureOptions options, JobContext context)
    {
        var layer = Layers.Read(options.Points!, context);
        WorkingCrs.Assign(context, layer);
        var folder = Path.GetDirectoryName(new DataSource(options.Points!).Path) ?? "";
        var log = layer.Find(LogNames) is >= 0 and var found ? found : layer.Require("log", "--points");
        var points = new List<SurveyPoint>();
        foreach (var feature in layer.Features)
        {
            string? Text(params string[] names) =>
                layer.Find(names) is >= 0 and var field && Attributes.AsText(feature.Values[field]) is { Length: > 0 } text ? text : null;
            string? FileIn(params string[] names) => Text(names) is { } path ? Path.Combine(folder, path.Replace('\\', '/')) : null;
            double? Number(string unit, params string[] names) => layer.Number(feature, layer.Find(names), unit);

            var own = options with
            {
                Log = FileIn(LogNames) ?? throw layer.Error(feature, log, "the point has no log. Give its file"),
                Spectrum = FileIn("spectrum", "espectro"),
                Residual = FileIn("residual") ?? options.Residual,
                ResidualLevel = Number("dB", "residual_level") ?? options.ResidualLevel,
                Exclusions = FileIn("exclusions") ?? options.Exclusions,
                Zone = Text("zone", "zona") ?? options.Zone,
                CalibrationBefore = Number("dB", "calibration_before") ?? options.CalibrationBefore,
                CalibrationAfter = Number("dB", "calibration_after") ?? options.CalibrationAfter,
            };
            new[] { own.Log, own.Spectrum, own.Residual, own.Exclusions }.OfType<string>().ToList().ForEach(context.AddInput);
            try
            {
                CriteriaOptions.Read(own);
            }
            catch (InputException failure)
            {
                throw new InputException($"{layer.Source}, feature {feature.Id}: {failure.Message}", failure);
            }

            var position = feature.Geometry is { Dimension: Dimension.Point, NumPoints: 1 } point
                ? point.GetGeometryN(0)
                : throw new InputException(
                    $"{layer.Source}, feature {feature.Id}: its shape is not one point. Give each measurement a point.");
            var name = Text("name", "nome", "point", "ponto", "id") ?? Path.GetFileNameWithoutExtension(own.Log);
            points.Add(new SurveyPoint(name, own, position, Number("m", "height", "altura")));
        }

        return points.Count > 0
            ? ([.. points.GroupBy(point => point.Name).Select(rows => Merge([.. rows], layer.Source))], layer.Crs!)
            : throw new InputException($"{layer.Source} has no points. Add a row for each log.");
    }

    public static void Write(
        string path, Crs crs, IEnumerable<(SurveyPoint Point, PointAssessment Result)> points, CancellationToken cancellation)
    {
        Field[] fields =
        [
            new("name", FieldType.Text), new("height", FieldType.Real), new("days", FieldType.Whole),
            .. new MeasuredLevels().All.Select(
                level => new Field(level.Symbol.ToLowerInvariant(), FieldType.Real)), new("verdict", FieldType.Text),
        ];

        // A map shows outdoor levels. A day counts once its Lden or Ln could be found.
        var features = points.Select(entry => new Feature(entry.Point.Position,
        [
            entry.Point.Name, entry.Point.Height, (long)DaysMeasured(entry.Result),
            .. entry.Result.Levels.All.Select(level => (object?)(entry.Result.Criteria.Indoors ? null : CheckJson.Round(level.Level))),
            CheckJson.Name(entry.Result.Verdict),
        ]));
        var style = QgisStyles.Classes(SymbolShape.Point, "lden", Indicator.Lden, LevelClasses.ForMaps(Indicator.Lden));
        GeoPackageWriter.Write(
            path, [new OutputLayer("points", GeometryKind.Point, crs, fields, features) { Style = style }], cancellation);
    }

    // The days on which the least covered period was measured, so that 24 h from noon are one day and not two.
    private static int DaysMeasured(PointAssessment result) => new[] { 1, 2, 3 }
        .Select(index => result.Days.Count(day => day.Levels.All[index].Level is not null)).Where(days => days > 0).DefaultIfEmpty().Min();

    // Rows of one name are repeats at one place.
    private static SurveyPoint Merge(List<SurveyPoint> rows, string source) =>
        rows.TrueForAll(
            row => row.Position!.EqualsExact(rows[0].Position) && row.Options with { Log = null } == rows[0].Options with { Log = null })
            ? rows[0] with { Options = rows[0].Options with { Repeat = [.. rows.Skip(1).Select(row => row.Options.Log!)] } }
            : throw new InputException(
                $"{source}: the rows named '{rows[0].Name}' differ in more than their log. Make them alike, or name them apart.");
}

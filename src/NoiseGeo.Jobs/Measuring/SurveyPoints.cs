using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Jobs.Records.Times;
using NoiseGeo.Measurement;
using NoiseGeo.Reports.Styles;

namespace NoiseGeo.Jobs.Measuring;

/// <summary>One place of measurement, with the options that hold for it.</summary>
internal sealed record SurveyPoint(string Name, MeasureOptions Options, Geometry? Position = null, double? Height = null);

/// <summary>Reads the points of a survey, and writes them with their levels as the layer that 'validate' takes.</summary>
internal static class SurveyPoints
{
    public static readonly Column Log = new("log|file|ficheiro|arquivo|registo");
    private static readonly Column Name = new("name|nome|point|ponto|id");
    private static readonly Column Height = new("height|altura", Quantity.Length);
    private static readonly Column Zone = new("zone|zona") { Hints = "zoning|zonamento" };
    private static readonly Column TimeZone = new("time_zone|fuso horário|tz|fuso");
    private static readonly Column Spectrum = new("spectrum|espectro") { Hints = "spectrum|espectro|espetro" };
    private static readonly Column Residual = new("residual") { Hints = "residual|background|fundo" };
    private static readonly Column Exclusions = new("exclusions") { Hints = "exclusions|exclude|exclusões" };
    private static readonly Column ResidualLevel = new("residual_level", Quantity.Level) { Hints = "residual" };
    private static readonly Column CalibrationBefore = new("calibration_before", Quantity.Gain) { Hints = "before|antes" };
    private static readonly Column CalibrationAfter = new("calibration_after", Quantity.Gain) { Hints = "after|depois" };

    // Options that a survey's table may well have a column for, but that hold for the whole run.
    private static readonly string[] SharedSettings =
    [
        "weather", "operating-hours", "duration-percent", "tonal", "impulsive", "indoors", "facade-distance", "level-field", "max-wind",
    ];

    public static (List<SurveyPoint> Points, Crs Crs) Read(MeasureOptions options, JobContext context)
    {
        var layer = Layers.Read(options.Points!, context);
        WorkingCrs.Assign(context, layer);
        var fields = new FieldMap(new LayerRecords(layer));
        if (!fields.Has(Log))
        {
            fields.Records.Require(Log.Name, "--points");
        }

        var folder = Path.GetDirectoryName(context.Open(options.Points!).Path) ?? "";
        var points = new List<SurveyPoint>();
        foreach (var feature in layer.Features)
        {
            var row = fields.Row(feature);
            var own = OptionsOf(row, options, folder);
            foreach (var input in new[] { own.Log, own.Spectrum, own.Residual, own.Exclusions }.OfType<string>())
            {
                context.AddInput(input);
            }

            row.Explaining(() => CriteriaOptions.Read(own));
            if (feature.Geometry is not { Dimension: Dimension.Point, NumPoints: 1 })
            {
                throw new InputException($"{row.Place}: its shape is not one point. Give each measurement a point.");
            }

            var name = row.Text(Name) ?? new DataSource(own.Log!).Stem;
            points.Add(new SurveyPoint(name, own, feature.Geometry.GetGeometryN(0), row.Number(Height)));
        }

        if (points.Count == 0)
        {
            throw new InputException($"{layer.Source} has no points. Add a row for each log.");
        }

        fields.Records.WarnOfLookAlikes(context);
        WarnOfSharedSettings(fields.Records, context);
        return ([.. points.GroupBy(point => Ids.Spelling(point.Name)).Select(rows => Merge([.. rows], layer.Source))], layer.Crs!);
    }

    public static void Write(
        string path, Crs crs, IEnumerable<(SurveyPoint Point, PointAssessment Result)> points, JobContext context)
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
        var classes = LevelClasses.ForMaps(Indicator.Lden);
        var style = QgisStyles.Classes(SymbolShape.Point, "lden", Indicator.Lden, classes, context.Wishes.Legends);
        GeoPackageWriter.Write(
            path, [new OutputLayer("points", GeometryKind.Point, crs, fields, features) { Style = style }], context.Cancellation);
    }

    private static void WarnOfSharedSettings(RecordSet records, JobContext context)
    {
        foreach (var heading in records.Unread())
        {
            var option = Array.Find(SharedSettings, name => Heading.KeyOf(name) == heading.Name);
            if (option is not null)
            {
                context.Warn($"{records.Source}: the {records.ColumnNoun} '{heading}' is not read. --{option} sets that for all points; "
                    + "run points that differ apart, with |subset=.");
            }
        }
    }

    // The days on which the least covered period was measured, so that 24 h from noon are one day and not two.
    private static int DaysMeasured(PointAssessment result) => new[] { 1, 2, 3 }
        .Select(index => result.Days.Count(day => day.Levels.All[index].Level is not null)).Where(days => days > 0).DefaultIfEmpty().Min();

    // The run's options, with what a point's own fields say in their place.
    private static MeasureOptions OptionsOf(NamedRow row, MeasureOptions options, string folder)
    {
        string? FileIn(Column column) => row.Text(column) is { } text ? Beside(folder, text) : null;
        var site = row.Parse(TimeZone, text => SiteClock.Parse(text, "the zone"), null);
        return options with
        {
            Log = FileIn(Log) ?? throw row.Error(Log, "The point has no log. Give its file."),
            Spectrum = FileIn(Spectrum),
            Residual = FileIn(Residual) ?? options.Residual,
            ResidualLevel = row.Number(ResidualLevel) ?? options.ResidualLevel,
            Exclusions = FileIn(Exclusions) ?? options.Exclusions,
            Zone = row.Text(Zone) ?? options.Zone,
            CalibrationBefore = row.Number(CalibrationBefore) ?? options.CalibrationBefore,
            CalibrationAfter = row.Number(CalibrationAfter) ?? options.CalibrationAfter,
            Format = options.Format with { TimeZone = site?.Name ?? options.Format.TimeZone },
        };
    }

    // A path may have been typed on Windows. Its choices after '|' are no part of it.
    private static string Beside(string folder, string text)
    {
        var path = text.Split('|')[0];
        return Path.Combine(folder, path.Replace('\\', '/')) + text[path.Length..];
    }

    // Rows of one name are repeats at one place.
    private static SurveyPoint Merge(List<SurveyPoint> rows, string source)
    {
        var first = rows[0];
        bool IsRepeat(SurveyPoint row) =>
            row.Position!.EqualsExact(first.Position) && row.Options with { Log = null } == first.Options with { Log = null };
        if (!rows.TrueForAll(IsRepeat))
        {
            throw new InputException(
                $"{source}: the rows named '{first.Name}' differ in more than their log. Make them alike, or name them apart.");
        }

        return first with { Options = first.Options with { Repeat = [.. rows.Skip(1).Select(row => row.Options.Log!)] } };
    }
}

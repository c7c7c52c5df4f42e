using Newtonsoft.Json.Linq;
using NoiseGeo.Acoustics;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Propagation;

namespace NoiseGeo.Jobs.Maps;

/// <summary>Writes one receiver's paths as 3D lines and as a table, the loudest first, with every term in every band.</summary>
internal static class PathFiles
{
    public static IEnumerable<PlannedFile> Plan => ["paths.gpkg", "paths.csv"];

    /// <summary>The receiver that --explain names; null if it is not given.</summary>
    public static Receiver? Choose(ReceiverOptions options, IReadOnlyList<Receiver> listed) => options.Explain switch
    {
        [] => null,
        [var place] when double.IsInteger(place) && place >= 1 && place <= listed.Count => listed[(int)place - 1],
        [var x, var y] => listed.Where(receiver => double.Hypot(receiver.X - x, receiver.Y - y) < 0.01)
            .DefaultIfEmpty(new Receiver(x, y, options.Height)).First(),
        [var x, var y, var height] => new Receiver(x, y, height),
        _ => throw new InputException(
            $"--explain takes x,y or x,y,height, or a receiver's place in --receivers, from 1. There are {listed.Count} receivers."),
    };

    /// <summary>Writes paths.gpkg and paths.csv, and returns the results for summary.json.</summary>
    public static JObject Write(
        Func<string, string> pathOf, Receiver receiver, NoiseModel model, MapMethodSetup setup, Crs crs, JobContext context)
    {
        var periods = setup.Periods.ToList();
        var paths = model.Explain(receiver).OrderByDescending(path => Decibels.Sum(path.Levels[periods[0].Index])).ToList();
        var status = ReceiverSet.NameOf(paths.Count > 0 ? ReceiverStatus.Computed : model.Compute([receiver]).Status(0));
        if (paths.Count == 0)
        {
            context.Warn($"The receiver to explain has no paths: it is {status}.");
        }

        var columns = new List<(string Name, Func<ExplainedPath, double> Of)>();
        void AddBands(string name, Func<ExplainedPath, IReadOnlyList<double>?> of)
        {
            foreach (var band in Enumerable.Range(0, OctaveBands.Count))
            {
                columns.Add(($"{name}{OctaveBands.Frequencies[band]}", path => of(path)?[band] ?? double.NaN));
            }
        }

        periods.ForEach(period => columns.Add((period.LevelName, path => Decibels.Sum(path.Levels[period.Index]))));
        columns.Add(("size", path => path.Size));
        foreach (var name in paths.SelectMany(path => path.Values.Keys).Distinct().Order(StringComparer.Ordinal))
        {
            columns.Add((name, path => path.Values.GetValueOrDefault(name, double.NaN)));
        }

        foreach (var period in periods)
        {
            AddBands(period.PowerPrefix.ToLowerInvariant(), path =>
                path.Source.Power.ElementAtOrDefault(period.Index)?.Select(level => level + Decibels.FromEnergy(path.Size)).ToList());
        }

        foreach (var name in paths.SelectMany(path => path.Terms.Keys).Distinct().Order(StringComparer.Ordinal))
        {
            AddBands(name + "_", path => path.Terms.GetValueOrDefault(name));
        }

        AddBands("a_h_", path => path.Homogeneous);
        AddBands("a_f_", path => path.Favourable);
        periods.ForEach(period => AddBands(period.LevelName, path => path.Levels[period.Index]));

        Field[] fields =
        [
            new("source", FieldType.Text), new("kind", FieldType.Text), new("reflections", FieldType.Whole),
            .. columns.Select(column => new Field(column.Name, FieldType.Real)),
        ];
        var rows = paths.Select(path => new Feature(path.Line,
        [
            path.Source.Id, JobOption.Kebab($"{path.Kind}"), (long)path.Reflections,
            .. columns.Select(column => (object?)Cell(column.Of(path))),
        ]));
        GeoPackageWriter.Write(
            pathOf("paths.gpkg"), [new OutputLayer("paths", GeometryKind.Line, crs, fields, rows) { HasZ = true }], context.Cancellation);
        CsvFile.Write(pathOf("paths.csv"), fields.Select(field => field.Name), rows.Select(row => row.Values));

        var summary = new JObject { ["x"] = receiver.X, ["y"] = receiver.Y, ["status"] = status, ["paths"] = paths.Count };
        periods.ForEach(period =>
            summary[period.LevelName] = Math.Round(Decibels.Sum(paths.SelectMany(path => path.Levels[period.Index])), 3));
        return summary;
    }

    // Adding 0 turns −0 into 0.
    private static double? Cell(double value) => double.IsFinite(value) ? Math.Round(value, 4) + 0 : null;
}

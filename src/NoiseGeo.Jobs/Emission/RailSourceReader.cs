using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NoiseGeo.Acoustics;
using NoiseGeo.Emission;
using NoiseGeo.Emission.Rails;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Propagation.Schall03;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Jobs.Emission;

/// <summary>Turns tracks and yards into sources with five periods: day, evening and night, and then the law's day and night.</summary>
internal sealed class RailSourceReader(RailOptions options, DayPeriods periods, JobContext context)
{
    private static readonly Column YardKind = new("source|Quelle");
    private static readonly Column Treated = new("treated");
    private static readonly Column Retarders = new("retarders|retarders_per_m");
    private static readonly Column Length = new("length", Quantity.Length);

    /// <summary>The user's --z-is.</summary>
    public ZMeaning? ZIs { get; init; }

    public bool HasTerrain { get; init; }

    /// <summary>The sources of a layer of tracks that is in the working system.</summary>
    public EmittedLayer Tracks(FeatureLayer layer)
    {
        var zIs = EmittedLayer.MeaningOfZ(layer, ZIs, HasTerrain);
        var (emitted, findings) = (new List<EmittedSource>(), new Findings(layer.Source));
        var powers = new Dictionary<(TrainService, Track), SoundPower[]>();
        var sections = RailNetwork.Read(layer, options, periods, context);
        foreach (var (feature, row, services) in sections)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var (track, lines) = (RailNetwork.TrackOf(row), EmittedLayer.Lines(feature, row));
            foreach (var service in services.Where(service => !powers.ContainsKey((service, track))))
            {
                powers[(service, track)] = service.Row.Explaining(() => Schall03Emission.PerMetre(service.Train, track), row.Place);
                NoteAssumptions(service.Train);
            }

            findings.Add(feature, row.Number(RailNetwork.Height) < 0, $"sections {EmittedLayer.NegativeHeight}");
            findings.Add(feature, RailNetwork.HasVagueLimit(row),
                "sections have a limit such as 'signals' or '100;120', which gives no one speed; they take the default or the trains' own");
            findings.Add(feature, lines.Count == 0, "sections have no length and are left out");
            findings.Add(feature, row.Flag(RailNetwork.Tunnel),
                "sections are in tunnels and are left out, without any noise from the portals");
            foreach (var line in row.Flag(RailNetwork.Tunnel) ? [] : lines)
            {
                var traffic = services.ConvertAll(service => (powers[(service, track)], service.Flows.PerHour()));
                emitted.AddRange(row.Explaining(() => RailSources.OfPowers(line, track.Yard, traffic))
                    .Select(source => Placed(source, feature, row, zIs, $"track {row.Text(RailNetwork.Section) ?? $"{feature.Id}"}")));
            }
        }

        context.Use.OnlyIf(sections[0].Row.Map.GaveDefault, "no section needs one of its values", nameof(options.RailDefaults));
        findings.Warn(context);
        return new EmittedLayer(layer, emitted);
    }

    /// <summary>The sources of a layer of yard sources that is in the working system.</summary>
    public EmittedLayer Yards(FeatureLayer layer)
    {
        var zIs = EmittedLayer.MeaningOfZ(layer, ZIs, HasTerrain);
        var (emitted, findings) = (new List<EmittedSource>(), new Findings(layer.Source));
        var fields = new FieldMap(new LayerRecords(layer));
        foreach (var feature in layer.Features)
        {
            var row = fields.Row(feature);
            var kind = row.Parse<YardSource?>(YardKind, RailNames.Yards.Find, null) ?? throw row.Error(
                YardKind, $"It is missing. Use one of: {string.Join(", ", YardSources.All.Select(source => source.Id))}.");
            var (treated, retarders) = (row.Flag(Treated), row.Number(Retarders));
            var oneEvent = row.Explaining(() => kind.PerEvent(treated, retarders));
            var perHour = TrainRows.Flows(row, periods, context).PerHour();
            var shape = feature.Geometry is { Dimension: Dimension.Surface, IsValid: false } ? GeometryFixer.Fix(feature.Geometry)
                : feature.Geometry;
            var size = EmittedLayer.SizeOf(shape);
            findings.Add(feature, row.Number(RailNetwork.Height) < 0, $"yard sources {EmittedLayer.NegativeHeight}");
            findings.Add(feature, size == 0, "yard sources have no place or size and are left out");
            if (size > 0)
            {
                // Gl. 5: the events are shared over the feature. A line source that is not drawn as a line needs its length.
                var metres = kind.IsLine ? TrackLength(shape!, row, kind) : 1;
                var power = Array.ConvertAll(perHour, events => events > 0 ? oneEvent.Times(events * metres / size).Levels() : null);
                emitted.Add(Placed(new NoiseSource(shape!, power) { Height = kind.Height }, feature, row, zIs, $"{kind.Id} {feature.Id}"));
            }
        }

        fields.Records.WarnOfLookAlikes(context);
        findings.Warn(context);
        return new EmittedLayer(layer, emitted);
    }

    private static double TrackLength(Geometry shape, NamedRow row, YardSource kind)
    {
        var length = shape.Dimension == Dimension.Curve ? shape.Length : row.Number(Length);
        return length > 0
            ? length.Value
            : throw row.Error(Length, $"'{kind.Id}' has a power per metre. Draw it as a line, or give the length of its track in metres.");
    }

    private static EmittedSource Placed(NoiseSource source, Feature feature, NamedRow row, ZMeaning zIs, string id) =>
        new(feature, source with
        {
            Id = id,
            Geometry = EmittedLayer.HasZ(source.Geometry) ? source.Geometry : EmittedLayer.WithoutZ(source.Geometry),
            Height = source.Height + (row.Number(RailNetwork.Height) ?? 0),
            ZIs = zIs,
        });

    private void NoteAssumptions(Train train)
    {
        if (train.Vehicles.Any(vehicle => vehicle is { Category: 10, Brake: null }))
        {
            context.Warn("Freight wagons with no brake given have composite blocks, as the law expects from 2030. Cast iron is about 5 dB "
                + "louder: give brake or composite_share.");
        }
    }
}

namespace NoiseGeo.Emission.Rails;

/// <summary>The emission of trains and trams by Schall 03: 16. BImSchV, Anlage 2, nos. 3 to 5.</summary>
public static class Schall03Emission
{
    /// <summary>The three source heights above the rail head, in metres.</summary>
    public static IReadOnlyList<double> Heights { get; } = [0, 4, 5];

    /// <summary>
    /// The sound power of one metre of track with one such train an hour, at each of <see cref="Heights"/> (Gl. 1 and 2).
    /// </summary>
    public static SoundPower[] PerMetre(Train train, Track track)
    {
        if (train.Vehicles.Count == 0 || train.Vehicles.Any(vehicle => vehicle.IsTram != train.IsTram))
        {
            throw new InputException("A train needs vehicles, either of railways (Fz1 to Fz10) or of trams (Fz21 to Fz23).");
        }

        var speedRatio = Math.Log10(Speed(train, track) / 100);
        var ofTrack = TrackCorrections(track, train.IsTram);
        var brakesOnBlocks = track.SteepDescent
            && train.Vehicles.Any(vehicle => vehicle is { Category: 10, Brake: Brake.CastIron, Count: > 0 });
        var powers = Heights.ToDictionary(height => height, _ => SoundPower.Silent);
        foreach (var vehicle in train.Vehicles)
        {
            vehicle.Check();
            var brake = vehicle.SheetBrake;
            var factors = vehicle switch
            {
                { Category: 23 } => CorrectionTables.MetroSpeed,
                { IsTram: true } => CorrectionTables.TramSpeed,
                _ => CorrectionTables.RailSpeed,
            };
            Correction[] corrections =
            [
                .. ofTrack, .. CorrectionTables.Variants[vehicle.Variant],
                CorrectionTables.OnRolling(brakesOnBlocks && brake == Brake.CastIron ? 3 : 0),
            ];
            foreach (var row in vehicle.Sheet.Rows.Where(row =>
                (row.Brake ?? brake) == brake && (row.Systems == 0 || row.Systems == vehicle.Systems)))
            {
                var unit = SoundPower.FromAWeightedLevels(band => row.Total + row.Bands[band]
                    + Correction.Sum(factors, row.M, band) * speedRatio + Correction.Sum(corrections, row.M, band));
                powers[row.Height] = powers[row.Height].Plus(unit.Times(vehicle.Count * SourcesPerUnit(vehicle, row.M)));
            }
        }

        // No. 4.8: in a yard's tight curves each vehicle is one event of a source of its own.
        if (track is { Yard: true, Radius: <= 300 })
        {
            var curve = RailNames.Yards.Find("curve").PerEvent(track.CurveTreated);
            powers[0] = powers[0].Plus(curve.Times(train.Vehicles.Sum(vehicle => vehicle.Count)));
        }

        return [.. Heights.Select(height => powers[height])];
    }

    /// <summary>The speed that the law sets for the calculation, in km/h (nos. 4.3, 4.8 and 5.3.2).</summary>
    public static double Speed(Train train, Track track)
    {
        if (track.Yard && !train.IsTram)
        {
            return 70;
        }

        if (train.IsTram && track is { SlowZone: true, Station: false, LevelCrossing: false, Radius: null or > 200 })
        {
            return 30;
        }

        var speed = new[] { train.Speed, track.SpeedLimit }.OfType<double>()
            .Select(limit => (double?)Require.Between(limit, 1, 400, "speed in km/h")).Min()
            ?? throw new InputException($"Neither the train '{train.Name}' nor its track has a speed. Give one, in km/h.");
        if (train.IsTram)
        {
            return Math.Max(speed, 50);
        }

        return track.Station ? Math.Max(speed, 70) : speed;
    }

    /// <summary>n_Q / n_Q,0: rolling noise grows with the axles, and only tank wagons have partial sources 3 and 4.</summary>
    private static double SourcesPerUnit(RailVehicle vehicle, int m)
    {
        var axles = (vehicle.Axles ?? vehicle.Sheet.Axles) / vehicle.Sheet.Axles;
        return m switch
        {
            <= 2 => axles,
            <= 4 when !vehicle.IsTram => axles * vehicle.Tanks,
            _ => 1,
        };
    }

    /// <summary>c1, c2 and K of Gl. 1.</summary>
    private static List<Correction> TrackCorrections(Track track, bool tram)
    {
        var who = tram ? "trams" : "railways";
        var types = tram ? CorrectionTables.TramTrack : CorrectionTables.RailTrack;
        var ofType = types.GetValueOrDefault(track.Type)
            ?? throw Vocabulary.Unknown(RailNames.TrackTypes.NameOf(track.Type), $"a track of {who}",
                types.Keys.Select(RailNames.TrackTypes.NameOf));

        // A level crossing replaces the form of the track, and a bridge's correction already holds it (nos. 4.4, 4.6, 5.4 and 5.5).
        var onBridge = track.Bridge != Bridge.None;
        List<Correction> corrections = [];
        if (track.LevelCrossing && !tram)
        {
            corrections.AddRange(CorrectionTables.LevelCrossing);
        }
        else if (!onBridge)
        {
            corrections.AddRange(track.LevelCrossing ? types[TrackType.Slab] : ofType);
        }

        if (onBridge)
        {
            corrections.Add(CorrectionTables.OnRolling(BridgeCorrection(track, tram)));
        }

        if (track.Treatments.HasFlag(RailTreatments.Damper | RailTreatments.Shield) || (tram && track.Treatments != RailTreatments.None))
        {
            throw new InputException(
                "The law allows these rail treatments, for railways only: monitored, damper, shield, monitored+damper, monitored+shield.");
        }

        corrections.AddRange(CorrectionTables.Treatments.Where(row => track.Treatments.HasFlag(row.Key)).SelectMany(row => row.Value));
        if (track.Radius is not null)
        {
            var radius = Require.Between(track.Radius.Value, 5, double.PositiveInfinity, "curve radius in metres");
            if (!track.Yard)
            {
                corrections.Add(CorrectionTables.OnRolling(CorrectionTables.Curve(radius, track.CurveTreated, tram)));
            }
        }

        return corrections;
    }

    private static double BridgeCorrection(Track track, bool tram)
    {
        if (track.Bridge == Bridge.Grooved && !tram)
        {
            throw Vocabulary.Unknown("grooved", "a bridge of railways", ["steel-direct", "steel-ballast", "solid-ballast", "slab"]);
        }

        var (addition, treated) = CorrectionTables.Bridges[track.Bridge];
        return !track.BridgeTreated ? addition : addition + (treated ?? throw new InputException(
            "The law grants no reduction on this bridge. Only steel-direct, steel-ballast and solid-ballast bridges can be treated."));
    }
}

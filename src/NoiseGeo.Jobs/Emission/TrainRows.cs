using System.Globalization;
using System.Text.RegularExpressions;
using NoiseGeo.Acoustics;
using NoiseGeo.Emission.Rails;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Emission;

/// <summary>Reads a kind of train, and how many run, from a row of the trains table or from a track's own fields.</summary>
internal static partial class TrainRows
{
    private static readonly Column Vehicles = new("vehicles|composition");
    private static readonly Column BrakeType = new("brake|brakes|Bremse");
    private static readonly Column Axles = new("axles|Achsen|eixos", Quantity.Count);
    private static readonly Column Tanks = new("tank_share", Quantity.Fraction);
    private static readonly Column Composite = new("composite_share", Quantity.Fraction);

    // Numbers in the whole period. Trains an hour are refused, since the hours that they were counted over are not known.
    private static readonly Column Day = new("day|trains_day|Tag|dia|diurno", Quantity.Count);
    private static readonly Column Evening = new("evening|trains_evening|Abend|entardecer", Quantity.Count);
    private static readonly Column Night = new("night|trains_night|Nacht|noite|noturno|nocturno", Quantity.Count);
    private static readonly Column RatingDay = new("rating_day", Quantity.Count);
    private static readonly Column RatingNight = new("rating_night", Quantity.Count);

    public static Column Name { get; } = new("train|train_type|Zugart|Zug|comboio");

    public static Column Speed { get; } = new("speed|speed_kmh|Geschwindigkeit|velocidade", Quantity.Speed);

    /// <summary>The columns that say how many there are.</summary>
    public static Column[] Counts { get; } = [Day, Evening, Night, RatingDay, RatingNight];

    public static Column[] AllColumns { get; } =
        [Name, Vehicles, Speed, BrakeType, Axles, Tanks, Composite, .. Counts, .. DataSheets.ByCategory.Keys.Select(OfCategory)];

    /// <summary>Whether the row names or composes a train.</summary>
    public static bool HasTrain(NamedRow row) => row.Text(Name) is not null || OwnVehicles(row).Count > 0;

    public static Train Train(NamedRow row)
    {
        var own = OwnVehicles(row);
        var train = own.Count > 0 ? new Train(row.Text(Name) ?? "own", null, own) : row.Parse<Train?>(Name, Standard, null)
            ?? throw row.Error(Name, "It is empty. Name a standard train, or give the vehicles, as in 'Fz7 + 24 Fz10'.");

        // These columns describe what is hauled: the last category of the train.
        var hauled = train.Vehicles.Max(vehicle => vehicle.Category);
        return train with
        {
            Speed = row.Number(Speed) ?? train.Speed,
            Vehicles = [.. train.Vehicles.SelectMany(vehicle => vehicle.Category == hauled ? Detailed(vehicle, row) : [vehicle])],
        };
    }

    /// <summary>The numbers an hour. With no evening column, day and night are the law's: 6-22 h and 22-6 h.</summary>
    public static RailFlows Flows(NamedRow row, DayPeriods periods, JobContext context)
    {
        var ratingDay = row.Number(RatingDay);
        var ratingNight = row.Number(RatingNight);
        if (Counts.All(column => row.Number(column) is null))
        {
            throw row.Error(Day, "No number is given. Fill in day, evening and night with the number in each period of an average day.");
        }

        // A column under another name would otherwise leave its period silent.
        var (day, night) = row.Has(Day) || row.Has(Night) ? (Day, Night) : (RatingDay, RatingNight);
        if (new[] { day, night }.FirstOrDefault(name => !row.Has(name)) is { } missing)
        {
            throw row.Error(missing, "There is no such column. Add it, with 0 where there is no traffic.");
        }

        if (new[] { Day, Evening, Night }.Any(name => row.Has(name) && row.Number(name) is null))
        {
            context.Warn("Some cells of day, evening or night hold no number, and are read as no traffic. Write 0 to confirm it.");
        }

        if (ratingDay.HasValue != ratingNight.HasValue && day == Day)
        {
            throw row.Error(RatingDay, "Give both rating_day and rating_night, or neither.");
        }

        if (!row.Has(Evening) || day == RatingDay)
        {
            context.Warn(
                "With no evening column, day and night are read as 6-22 h and 22-6 h, and are spread evenly for Ld, Le, Ln and Lden. "
                + "APA's Directrizes ask for the trains of each of the three periods.");
            return RailFlows.FromRating(row.Number(day) ?? 0, row.Number(night) ?? 0, periods);
        }

        var flows = row.Explaining(() => Remedies.Explaining(() =>
            RailFlows.FromPeriods(row.Number(Day) ?? 0, row.Number(Evening) ?? 0, row.Number(Night) ?? 0, periods)));
        if (ratingDay is not null && ratingNight is not null)
        {
            return flows.WithRating(ratingDay.Value, ratingNight.Value);
        }

        if (periods.DayStart != RailFlows.RatingHours.DayStart || periods.NightStart != RailFlows.RatingHours.NightStart)
        {
            context.Note(
                "For the rating periods, 6-22 h and 22-6 h, the traffic of day, evening and night is spread evenly over its hours. "
                + "The columns rating_day and rating_night give the true numbers.");
        }

        return flows;
    }

    /// <summary>Trains counted over other hours than the periods' would be spread over the wrong number of them.</summary>
    public static void WarnOfOtherHours(FieldMap fields, DayPeriods periods, JobContext context)
    {
        var law = RailFlows.RatingHours;
        (Column Column, double Start, double End)[] spans = fields.Has(Evening)
            ?
            [
                (Day, periods.DayStart, periods.EveningStart), (Evening, periods.EveningStart, periods.NightStart),
                (Night, periods.NightStart, periods.DayStart),
            ]
            : [(Day, law.DayStart, law.NightStart), (Night, law.NightStart, law.DayStart)];
        foreach (var (column, start, end) in spans.Where(span => fields.Field(span.Column) >= 0))
        {
            var heading = fields.Records.Headings[fields.Field(column)];
            var stated = Hours().Match(heading.Shown);
            bool Is(string edge, double hour) =>
                int.Parse(stated.Groups[edge].Value, CultureInfo.InvariantCulture) % UnitText.HoursPerDay == hour % UnitText.HoursPerDay;
            if (stated.Success && !(Is("start", start) && Is("end", end)))
            {
                context.Warn($"{fields.Records.Source}: '{heading.Shown}' is read as the trains from {Attributes.AsText(start)} to "
                    + $"{Attributes.AsText(end)} h. Give day, evening and night, with their hours in --periods.");
            }
        }
    }

    private static Column OfCategory(int category) => new($"fz{category}", Quantity.Count);

    private static Train Standard(string name)
    {
        var isComposition = !StandardTrains.All.TryFind(name, out _) && name.Contains("fz", StringComparison.OrdinalIgnoreCase);
        return isComposition ? new Train(name, null, Composition.Parse(name)) : StandardTrains.All.Find(name);
    }

    private static List<RailVehicle> OwnVehicles(NamedRow row) =>
    [
        .. row.Parse(Vehicles, Composition.Parse, []),
        .. DataSheets.ByCategory.Keys.Select(category => new RailVehicle(category, row.Number(OfCategory(category)) ?? 0))
            .Where(vehicle => vehicle.Count > 0),
    ];

    private static RailVehicle[] Detailed(RailVehicle vehicle, NamedRow row)
    {
        var wagon = vehicle.Category == 10;
        vehicle = vehicle with
        {
            Axles = row.Number(Axles) ?? vehicle.Axles,
            Brake = vehicle.Brake ?? row.Parse<Brake?>(BrakeType, name => RailNames.Brakes.Find(name), null),
            TankShare = vehicle.TankShare ?? (wagon ? row.Share(Tanks) : null),
        };
        var share = wagon ? row.Share(Composite) : null;
        if (share is null)
        {
            return [vehicle];
        }

        if (vehicle.Brake is not null)
        {
            throw row.Error(Composite, "The wagons already have a brake. Give one or the other.");
        }

        return
        [
            vehicle with { Count = vehicle.Count * share.Value, Brake = Brake.Composite },
            vehicle with { Count = vehicle.Count * (1 - share.Value), Brake = Brake.CastIron },
        ];
    }

    // 7-19, 07:00-19:00, 7h–19h.
    [GeneratedRegex(@"(?<![0-9:-])(?<start>[0-2]?[0-9])([:h]00| ?h)? ?[-–] ?(?<end>[0-2]?[0-9])([:h]00)?(?![0-9:-])")]
    private static partial Regex Hours();
}

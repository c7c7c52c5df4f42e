namespace NoiseGeo.Jobs.Records;

/// <summary>What a column's numbers are: the unit in which the code wants them, and the units that convert to it.</summary>
/// <param name="Wanted">The quantity and its unit, for messages.</param>
/// <param name="Kinds">The kinds of unit that it may be written in.</param>
/// <param name="Convert">A value in one of those, in the wanted unit; null if that cannot be known.</param>
internal sealed record Quantity(string Wanted, UnitKind[] Kinds, Func<Unit, double, double?> Convert)
{
    /// <summary>A bare number, whose heading is not examined.</summary>
    public static Quantity Any { get; } = new("a number", [], (_, _) => null);

    public static Quantity Length { get; } = InBaseUnit("a length in metres", UnitKind.Length) with { IsStrict = true };

    /// <summary>Metres, or degrees. What else its heading says, such as the name of a system, is no unit.</summary>
    public static Quantity Coordinate { get; } = InBaseUnit("a coordinate in metres or degrees", UnitKind.Length, UnitKind.Angle);

    public static Quantity Speed { get; } = InBaseUnit("a speed in km/h", UnitKind.Speed) with { IsStrict = true };

    /// <summary>A number of things. Trains "a day" are those of an average day, and need no conversion.</summary>
    public static Quantity Count { get; } =
        new("a count for the whole period or place", [UnitKind.Things, UnitKind.Flow], ToCount) { IsCounted = true };

    /// <summary>Vehicles an hour. A day's total says nothing of one period's hours, and is refused.</summary>
    public static Quantity HourlyFlow { get; } =
        new("vehicles an hour", [UnitKind.Flow, UnitKind.Things], ToHourly) { IsCounted = true };

    /// <summary>Vehicles a day. An hour's flow may be a peak or a mean, and is refused.</summary>
    public static Quantity DailyFlow { get; } = new("vehicles a day", [UnitKind.Flow, UnitKind.Things], ToDaily) { IsCounted = true };

    public static Quantity Percent { get; } = InBaseUnit("a share in percent", UnitKind.Share);

    /// <summary>A share from 0 to 1.</summary>
    public static Quantity Fraction { get; } = new("a share from 0 to 1", [UnitKind.Share], (unit, value) => unit.ToBase(value) / 100);

    /// <summary>A gradient in percent.</summary>
    public static Quantity Slope { get; } = new("a gradient in percent", [UnitKind.Share, UnitKind.Angle], ToSlope) { IsStrict = true };

    public static Quantity Angle { get; } = InBaseUnit("an angle in degrees", UnitKind.Angle);

    public static Quantity Temperature { get; } = InBaseUnit("a temperature in °C", UnitKind.Temperature);

    /// <summary>An A-weighted level.</summary>
    public static Quantity Level { get; } = Weighted("a level in dB(A)", 'A');

    /// <summary>An unweighted level, as of one band of a sound power.</summary>
    public static Quantity BandLevel { get; } = Weighted("an unweighted level in dB", 'Z');

    /// <summary>A difference of levels, which is the same under any weighting.</summary>
    public static Quantity Gain { get; } = InBaseUnit("a difference in dB", UnitKind.Level);

    public static Quantity Days { get; } = Duration("days", UnitText.HoursPerDay);

    public static Quantity Months { get; } = Duration("months", UnitText.HoursPerYear / 12);

    /// <summary>Whether one unknown word in a heading's brackets is taken for a unit, and refused.</summary>
    public bool IsStrict { get; init; }

    /// <summary>Whether it counts things: it is never negative, and 1.234 may well be thousands and so needs proof.</summary>
    public bool IsCounted { get; init; }

    public static Quantity Duration(string name, double hours) =>
        new($"a duration in {name}", [UnitKind.Duration], (unit, value) => value * (unit.Size / hours));

    private static Quantity InBaseUnit(string wanted, params UnitKind[] kinds) => new(wanted, kinds, (unit, value) => unit.ToBase(value));

    private static Quantity Weighted(string wanted, char weighting) =>
        new(wanted, [UnitKind.Level], (unit, value) => (unit.Weighting ?? weighting) == weighting ? value : null);

    private static double? ToCount(Unit unit, double value) =>
        unit.Kind == UnitKind.Things || unit.Hours >= UnitText.HoursPerDay ? ToDaily(unit, value) : null;

    private static double? ToHourly(Unit unit, double value) => unit.Hours < UnitText.HoursPerDay ? unit.ToBase(value) : null;

    private static double? ToDaily(Unit unit, double value)
    {
        if (unit.Kind == UnitKind.Things)
        {
            return unit.ToBase(value);
        }

        return unit.Hours >= UnitText.HoursPerDay ? value * (unit.Size * UnitText.HoursPerDay) : null;
    }

    private static double? ToSlope(Unit unit, double value) =>
        unit.Kind == UnitKind.Angle ? 100 * Math.Tan(double.DegreesToRadians(unit.ToBase(value))) : unit.ToBase(value);
}

namespace NoiseGeo.Emission.Rails;

/// <summary>The brakes that the data sheets tell apart.</summary>
public enum Brake
{
    /// <summary>Cast-iron blocks.</summary>
    CastIron,

    /// <summary>Composite blocks.</summary>
    Composite,

    /// <summary>Discs of either kind; on coaches and wagons, discs on the axle.</summary>
    Disc,

    /// <summary>Discs on the axle.</summary>
    AxleDisc,

    /// <summary>Discs on the wheel. Among freight wagons, rolling-road wagons only.</summary>
    WheelDisc,
}

/// <summary>Vehicles for which a data sheet's footnote raises the levels.</summary>
public enum VehicleVariant
{
    /// <summary>As the sheet stands.</summary>
    Standard,

    /// <summary>Category 2 without wheel absorbers, as in the Thalys PBKA.</summary>
    NoWheelAbsorbers,

    /// <summary>Category 4 as the ETR 470.</summary>
    Etr470,

    /// <summary>Category 21 with air conditioning.</summary>
    AirConditioned,
}

/// <summary>Like vehicles in one train.</summary>
/// <param name="Category">The category Fz: 1 to 10 for railways, 21 to 23 for trams and metros.</param>
/// <param name="Count">The number of units; a mean may be fractional.</param>
public sealed record RailVehicle(int Category, double Count = 1)
{
    /// <summary>Axles of one unit; null for the category's reference number.</summary>
    public double? Axles { get; init; }

    /// <summary>The brake; null for wheel discs in category 5, discs in 7 and 9, cast iron in 8 and composite blocks in 10.</summary>
    public Brake? Brake { get; init; }

    /// <summary>The share of tank wagons in category 10, 0 to 1; null for the law's 20 % (none among rolling-road wagons).</summary>
    public double? TankShare { get; init; }

    /// <summary>The number of power systems of a category 3 unit, 1 to 3.</summary>
    public int Systems { get; init; } = 1;

    /// <summary>A footnote of the data sheet.</summary>
    public VehicleVariant Variant { get; init; }

    internal bool IsTram => Category > 20;

    internal DataSheet Sheet => DataSheets.ByCategory.GetValueOrDefault(Category) ?? throw Vocabulary.Unknown(
        $"Fz{Category}", "a vehicle category", DataSheets.ByCategory.Select(sheet => $"Fz{sheet.Key} ({sheet.Value.Name})"));

    /// <summary>The brake as the data sheet names it; null where the sheet has one set of rows for all.</summary>
    internal Brake? SheetBrake => (Sheet.Brakes, Brake) switch
    {
        ([], not (Rails.Brake.CastIron or Rails.Brake.Composite)) => null,
        ([var usual, ..], null) => usual,
        (var brakes, { } brake) when brakes.Contains(brake) => brake,
        ([Rails.Brake.Disc, ..], Rails.Brake.AxleDisc or Rails.Brake.WheelDisc) => Rails.Brake.Disc,
        (var brakes, Rails.Brake.Disc) when brakes.Contains(Rails.Brake.AxleDisc) => Rails.Brake.AxleDisc,
        (var brakes, var brake) =>
        throw Vocabulary.Unknown(RailNames.Brakes.NameOf(brake!.Value), $"a brake of Fz{Category} ({Sheet.Name})",
            brakes.DefaultIfEmpty(Rails.Brake.Disc).Select(RailNames.Brakes.NameOf)),
    };

    internal double Tanks => TankShare ?? (Category == 10 && Brake != Rails.Brake.WheelDisc ? 0.2 : 0);

    /// <summary>Refuses a vehicle that no data sheet describes.</summary>
    internal void Check()
    {
        Require.Between(Count, 0, 1000, "number of vehicles in a train");
        Require.Between(Axles ?? Sheet.Axles, 1, 200, "number of axles of one vehicle");
        Require.Between(Systems, 1, Category == 3 ? 3 : 1, $"number of power systems of Fz{Category}");
        if (Require.Between(Tanks, 0, 1, "share of tank wagons") > 0 & (SheetBrake == Rails.Brake.WheelDisc || Category != 10))
        {
            throw new InputException("Only freight wagons (Fz10) with cast-iron, composite or axle-disc brakes can be tank wagons.");
        }

        if ((Variant, Category) is not ((VehicleVariant.Standard, _) or (VehicleVariant.NoWheelAbsorbers, 2) or (VehicleVariant.Etr470, 4)
            or (VehicleVariant.AirConditioned, 21)))
        {
            throw new InputException(
                $"Fz{Category} has no such variant: no-absorbers is for Fz2, etr470 for Fz4, air-conditioned for Fz21.");
        }
    }
}

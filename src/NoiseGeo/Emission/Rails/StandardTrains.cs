namespace NoiseGeo.Emission.Rails;

/// <summary>The trains of 16. BImSchV, Anlage 2, Table 4, and one tram of each category of Table 12.</summary>
internal static class StandardTrains
{
    private const VehicleVariant Thalys = VehicleVariant.NoWheelAbsorbers;

    public static Vocabulary<Train> All { get; } = new("a standard train",
        Row("ice1|ICE-1-Zug", 250, new(1, 2), new(2, 12)),
        Row("ice2-half|ICE 2 half set|ICE-2-Halbzug", 250, new(1), new(2, 7)),
        Row("ice2-full|ICE 2 full set|ICE-2-Vollzug", 250, new(1, 2), new(2, 14)),
        Row("ice3-half|ICE 3 half set|ICE-3-Halbzug", 300, new RailVehicle(3)),
        Row("ice3-full|ICE 3 full set|ICE-3-Vollzug", 300, new RailVehicle(3, 2)),
        Row("ice-t", 230, new RailVehicle(4)),
        Row("thalys-half|Thalys PBKA half set|Thalys-PBKA-Halbzug", 300, new(1, 2), new(2, 5) { Variant = Thalys }),
        Row("thalys-full|Thalys PBKA full set|Thalys-PBKA-Vollzug", 300, new(1, 4), new(2, 10) { Variant = Thalys }),
        Row("etr470|ETR 470 Cisalpino", 200, new RailVehicle(4) { Variant = VehicleVariant.Etr470 }),
        Row("ic-electric|IC, electric locomotive|IC-Zug (bespannt mit E-Lok)|IC-E", 200, new(7), new(9, 12)),
        Row("ic-diesel|IC, diesel locomotive|IC-Zug (bespannt mit V-Lok)|IC-V", 160, new(8), new(9, 12)),
        Row("regional-electric|regional, electric locomotive|Nahverkehrszug (bespannt mit E-Lok)", 160, new(7), new(9, 5)),
        Row("regional-diesel|regional, diesel locomotive|Nahverkehrszug (bespannt mit V-Lok)", 140, new(8), new(9, 5)),
        Row("regional-emu|regional, electric multiple unit|Nahverkehrszug (ET)", 140, new RailVehicle(5)),
        Row("regional-dmu|regional, diesel multiple unit|Nahverkehrszug (VT)", 120, new RailVehicle(6)),

        // The note to row 16 treats the IC3 as class 612, which has eight axles.
        Row("ic3", 180, new RailVehicle(6) { Axles = 8 }),
        Row("s-bahn", 120, new RailVehicle(5)),
        Row("freight-electric|freight, electric locomotive|Güterzug (bespannt mit E-Lok)|GZ-E", 100, new(7), new(10, 24)),
        Row("freight-diesel|freight, diesel locomotive|Güterzug (bespannt mit V-Lok)|GZ-V", 100, new(8), new(10, 24)),
        Row("tram-low-floor|low-floor tram|Niederflur", null, new RailVehicle(21)),
        Row("tram-high-floor|high-floor tram|Hochflur", null, new RailVehicle(22)),
        Row("metro|metro vehicle|U-Bahn", null, new RailVehicle(23)));

    private static (Train, string) Row(string names, double? speed, params RailVehicle[] vehicles) =>
        (new Train(names.Split('|')[0], speed, vehicles), names);
}

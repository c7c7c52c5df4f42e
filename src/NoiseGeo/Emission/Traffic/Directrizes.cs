using NoiseGeo.Acoustics;

namespace NoiseGeo.Emission.Traffic;

/// <summary>The rules on sources in APA's Directrizes para Elaboração de Mapas de Ruído, version 2 (2008).</summary>
public static class Directrizes
{
    /// <summary>Section 5: road vehicles an hour for 7-20, 20-23 and 23-7 h, from those for 7-22 and 22-7 h.</summary>
    public static (double Day, double Evening, double Night) ThreePeriodFlows(double day, double night) =>
        (day, (2 * day + night) / 3, night);

    /// <summary>Section 5: a fixed source's power levels in dB for the three periods. Negative infinity is a silent period.</summary>
    public static (double Day, double Evening, double Night) ThreePeriodLevels(double day, double night) =>
        (day, Decibels.FromEnergy(ThreePeriodFlows(Decibels.ToEnergy(day), Decibels.ToEnergy(night)).Evening), night);

    /// <summary>Section 3.3: a map must include a road with more than 8,000 vehicles on the year's average day.</summary>
    public static bool MustMapRoad(double vehiclesPerDay) => Math.Round(vehiclesPerDay, 3) > 8000;

    /// <summary>Section 3.3: a map must include a railway or surface metro with 30,000 or more trains a year.</summary>
    public static bool MustMapRailway(double trainsPerYear) => Math.Round(trainsPerYear, 3) >= 30_000;
}

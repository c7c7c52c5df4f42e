using NoiseGeo.Acoustics;

namespace NoiseGeo.Exposure;

/// <summary>The buildings, dwellings and residents in one class of one indicator.</summary>
/// <param name="Indicator">The indicator.</param>
/// <param name="Class">The class's label, or <see cref="ExposureTable.NoLevel"/> or <see cref="ExposureTable.NoBuilding"/>.</param>
/// <param name="Buildings">The buildings, residential or not.</param>
/// <param name="Dwellings">The dwellings, unrounded.</param>
/// <param name="Residents">The residents, unrounded.</param>
public sealed record ExposureRow(Indicator Indicator, string Class, int Buildings, double Dwellings, double Residents)
{
    /// <summary>The residents in hundreds, as they are reported.</summary>
    public long ResidentsHundreds => ExposureTable.Hundreds(Residents);
}

/// <summary>Counts the exposed population by class.</summary>
public static class ExposureTable
{
    /// <summary>The row of buildings that have no level.</summary>
    public const string NoLevel = "no_level";

    /// <summary>The row of subsections that have no residential building.</summary>
    public const string NoBuilding = "no_building";

    /// <summary>One row a class, then the rows no_level and no_building. Together they hold every resident.</summary>
    /// <param name="indicator">The indicator.</param>
    /// <param name="levels">Each building's level.</param>
    /// <param name="population">Who lives in each; null to count buildings only.</param>
    /// <param name="classes">The classes; APA's by default.</param>
    public static IReadOnlyList<ExposureRow> Count(
        Indicator indicator, IReadOnlyList<FacadeLevel> levels, Population? population, LevelClasses? classes = null)
    {
        classes ??= LevelClasses.ForExposure(indicator);
        string[] labels = [.. classes.Labels, NoLevel, NoBuilding];
        var (buildings, dwellings, residents) = (new int[labels.Length], new Tally[labels.Length], new Tally[labels.Length]);
        for (var i = 0; i < levels.Count; i++)
        {
            var row = levels[i].Level is { } level ? classes.IndexOf(level) : classes.Count;
            buildings[row]++;
            var shares = levels[i].ClassesOfResidents(classes);
            foreach (var share in shares)
            {
                dwellings[share].Add((population?.Dwellings[i] ?? 0) / shares.Length);
                residents[share].Add((population?.Residents[i] ?? 0) / shares.Length);
            }
        }

        foreach (var index in population?.Unplaced ?? [])
        {
            dwellings[^1].Add(population!.Subsections[index].Dwellings);
            residents[^1].Add(population.Subsections[index].Residents);
        }

        return [.. labels.Select(
            (label, row) => new ExposureRow(indicator, label, buildings[row], dwellings[row].Value, residents[row].Value))];
    }

    /// <summary>A count in hundreds, half up: 5,149 gives 51 and 5,150 gives 52, even when its shares add up to 5,149.9999999999.</summary>
    public static long Hundreds(double count) => (long)Math.Floor(Math.Round(count, 6) / 100 + 0.5);
}

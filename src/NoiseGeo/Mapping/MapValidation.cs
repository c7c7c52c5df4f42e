using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Grids;

namespace NoiseGeo.Mapping;

/// <summary>A long-term level measured at a place.</summary>
/// <param name="Name">The point's name.</param>
/// <param name="Place">Where it is, in the grid's CRS.</param>
/// <param name="Indicator">What was measured.</param>
/// <param name="Level">The level, in dB.</param>
/// <param name="Height">The microphone's height above the ground in metres; null if not stated.</param>
public sealed record MeasuredLevel(string Name, Coordinate Place, Indicator Indicator, double Level, double? Height = null);

/// <summary>How a measurement compares with the map.</summary>
public enum ComparisonStatus
{
    /// <summary>Within ±2 dB.</summary>
    Pass,

    /// <summary>More than 2 dB apart.</summary>
    Fail,

    /// <summary>The map has no level there.</summary>
    NoLevel,

    /// <summary>Measured at another height than the map's, so the point needs a calculation of its own.</summary>
    OtherHeight,
}

/// <summary>A measurement beside the map.</summary>
/// <param name="Measured">The measurement.</param>
/// <param name="Calculated">The map's level there, to 0.01 dB; null if it has none.</param>
/// <param name="Difference">Calculated minus measured, to 0.01 dB.</param>
/// <param name="Status">The verdict.</param>
public sealed record LevelComparison(MeasuredLevel Measured, double? Calculated, double? Difference, ComparisonStatus Status);

/// <summary>A map against measurements, by section 3.5 of APA's Directrizes.</summary>
/// <param name="Points">One comparison a measured level.</param>
public sealed record MapValidation(IReadOnlyList<LevelComparison> Points)
{
    /// <summary>The largest difference in dB that is accepted.</summary>
    public const double Tolerance = 2;

    // Measurements are taken at 4.0 ± 0.2 m.
    internal const double HeightTolerance = 0.2;

    /// <summary>True if every level passes, false if any fails; null if none fails but some, or all, could not be compared.</summary>
    public bool? Accepted
    {
        get
        {
            if (Count(ComparisonStatus.Fail) > 0)
            {
                return false;
            }

            return Points.Count > 0 && Count(ComparisonStatus.Pass) == Points.Count ? true : null;
        }
    }

    /// <summary>The mean of calculated minus measured over the levels that were compared, in dB.</summary>
    public double? MeanDifference => Differences.Average();

    /// <summary>The root mean square of those differences, in dB.</summary>
    public double? RmsDifference => Differences.Average(difference => difference * difference) is { } mean ? Math.Sqrt(mean) : null;

    /// <summary>The one of those differences that is furthest from zero, in dB.</summary>
    public double? LargestDifference => Differences.MaxBy(difference => Math.Abs(difference ?? 0));

    private IEnumerable<double?> Differences =>
        Points.Where(point => point.Status is ComparisonStatus.Pass or ComparisonStatus.Fail).Select(point => point.Difference);

    /// <summary>Compares measurements with the grids of their indicators, which hold for a height in metres.</summary>
    public static MapValidation Compare(
        IReadOnlyDictionary<Indicator, Grid> grids, IEnumerable<MeasuredLevel> measured, double mapHeight = 4) =>
        new([.. measured.Select(level => Compare(grids.GetValueOrDefault(level.Indicator), level, mapHeight))]);

    /// <summary>The number of levels with a status.</summary>
    public int Count(ComparisonStatus status) => Points.Count(point => point.Status == status);

    private static LevelComparison Compare(Grid? grid, MeasuredLevel measured, double mapHeight)
    {
        var level = grid is null ? double.NaN : GridAlignment.LevelAt(grid, measured.Place.X, measured.Place.Y);
        if (double.IsNaN(level))
        {
            return new LevelComparison(measured, null, null, ComparisonStatus.NoLevel);
        }

        var calculated = Decibels.Round(Decibels.Widen((float)level));
        var difference = Decibels.Round(calculated - measured.Level);
        var isAtOtherHeight = Math.Abs((measured.Height ?? mapHeight) - mapHeight) > HeightTolerance + 1e-6;
        var verdict = Math.Abs(difference) <= Tolerance ? ComparisonStatus.Pass : ComparisonStatus.Fail;
        var status = isAtOtherHeight ? ComparisonStatus.OtherHeight : verdict;
        return new LevelComparison(measured, calculated, difference, status);
    }
}

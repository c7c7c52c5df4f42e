using NoiseGeo.Acoustics;
using NoiseGeo.Exposure;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>Each building's level of one indicator, wherever it comes from, and the table.</summary>
internal class BuildingExposure(Town town, Indicator indicator, IReadOnlyList<FacadeLevel> levels)
{
    private readonly Lazy<IReadOnlyList<ExposureRow>> _rows = new(() => ExposureTable.Count(indicator, levels, town.Population));

    public Indicator Indicator => indicator;

    public IReadOnlyList<FacadeLevel> Levels => levels;

    public IReadOnlyList<ExposureRow> Rows => _rows.Value;
}

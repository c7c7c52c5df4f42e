using NoiseGeo.Gdal.Vectors;

namespace NoiseGeo.Jobs.Emission;

/// <summary>Gathers the features of a layer that share a fault, so that each fault is one warning.</summary>
internal sealed class Findings(string source)
{
    private readonly Dictionary<string, List<long>> _features = [];

    /// <summary>Notes a feature if the fault holds. The text follows a count, as in "3 roads have no length".</summary>
    public void Add(Feature feature, bool holds, string fault)
    {
        if (holds && !_features.TryAdd(fault, [feature.Id]))
        {
            _features[fault].Add(feature.Id);
        }
    }

    public void Warn(JobContext context)
    {
        foreach (var (fault, ids) in _features)
        {
            context.Warn($"{source}: {ids.Count} {fault}: features {Names.Some(ids.Order())}.");
        }
    }
}

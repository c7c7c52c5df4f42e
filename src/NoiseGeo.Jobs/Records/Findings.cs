using NoiseGeo.Gdal.Vectors;

namespace NoiseGeo.Jobs.Records;

/// <summary>Gathers the records that share a fault, so that each fault is one warning.</summary>
/// <param name="source">The file.</param>
/// <param name="places">What its records' numbers are: features or lines.</param>
internal sealed class Findings(string source, string places = "features")
{
    private readonly Dictionary<string, List<long>> _ids = [];

    public Findings(RecordSet records)
        : this(records.Source, records.IsTable ? "lines" : "features")
    {
    }

    /// <summary>Notes a feature if the fault holds. The text follows a count, as in "3 roads have no length".</summary>
    public void Add(Feature feature, bool holds, string fault) => Add(feature.Id, holds, fault);

    public void Add(long id, bool holds, string fault)
    {
        if (holds && !_ids.TryAdd(fault, [id]))
        {
            _ids[fault].Add(id);
        }
    }

    public void Warn(IReadContext context)
    {
        foreach (var (fault, ids) in _ids)
        {
            context.Warn($"{source}: {ids.Count} {fault}: {places} {Names.Some(ids.Order())}.");
        }
    }
}

using NetTopologySuite.Geometries;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Terrain;

namespace NoiseGeo.Jobs.Inputs;

/// <summary>How many there are of something.</summary>
internal sealed record NamedCount(string Key, int Value);

/// <summary>Each building's height in metres, from the first source that has one, with a count of what came from where.</summary>
internal sealed class HeightInput
{
    // In metres. No town's typical building is as tall as the first, and hardly any building at all as the second.
    private const double TallMedian = 80;
    private const double TallBuilding = 350;

    // From here up a number is a code for no value; metres.
    private const double NoHeight = 1e6;

    private readonly RecordSet _records;
    private readonly IReadOnlyList<long> _ids;
    private readonly List<HeightSource> _sources;

    // The source of each height, counted from 1; 0 for none.
    private readonly byte[] _used;

    /// <summary>Finds the heights of a whole layer.</summary>
    /// <param name="layer">The buildings, in the working system.</param>
    /// <param name="footprints">Their valid shapes. One that has none gets no height.</param>
    /// <param name="options">The sources asked for.</param>
    /// <param name="terrain">The ground, if given.</param>
    /// <param name="tops">The surface model, if given.</param>
    /// <param name="context">The run.</param>
    public HeightInput(
        FeatureLayer layer, Geometry?[] footprints, HeightOptions options, ISurface? terrain, ISurface? tops, JobContext context)
        : this(new LayerRecords(layer), [.. layer.Features.Select(feature => feature.Id)])
    {
        var hasAltitudes = layer.Features.Any(feature => feature.Geometry?.Coordinate?.Z is > 0 or < 0);
        _sources = HeightSources.Of(_records, hasAltitudes, options, terrain, tops, context);
        context.For(footprints.Length, i => Measure(i, layer.Features[i], footprints[i]));
        Finish(context);
    }

    /// <summary>For a packed layer. The caller gives each building to <see cref="Measure"/>, then calls <see cref="Finish"/>.</summary>
    public HeightInput(PackedLayer layer, HeightOptions options, ISurface? terrain, ISurface? tops, JobContext context)
        : this(new LayerRecords(layer), layer.Ids) =>
        _sources = HeightSources.Of(_records, layer.HasAltitudes, options, terrain, tops, context);

    private HeightInput(RecordSet records, IReadOnlyList<long> ids)
    {
        _records = records;
        _ids = ids;
        _sources = [];
        _used = new byte[ids.Count];
        Values = new double?[ids.Count];
    }

    public double?[] Values { get; }

    /// <summary>How many heights each source gave, in the order tried.</summary>
    public IReadOnlyList<NamedCount> Counts { get; private set; } = [];

    /// <summary>Finds one building's height. Threads may measure different buildings at once.</summary>
    public void Measure(int index, Feature feature, Geometry? footprint)
    {
        for (var source = 0; source < _sources.Count && footprint is not null; source++)
        {
            var height = _sources[source].HeightOf(feature, footprint);
            if (height is > 0 and < NoHeight)
            {
                Values[index] = height;
                _used[index] = (byte)(source + 1);
                return;
            }
        }
    }

    /// <summary>Counts the sources, and warns of heights that fell to a later one or are implausible.</summary>
    public void Finish(JobContext context)
    {
        Counts = [.. _sources.Select((source, index) => new NamedCount(source.Name, _used.AsSpan().Count((byte)(index + 1))))];
        foreach (var source in Counts.Skip(1))
        {
            var option = source.Key.Replace('_', '-');
            context.Use.Fallbacks.Offer(option, "no building takes its height from it");
            context.Use.Fallbacks.Take(option, source.Value > 0);
        }

        var later = Counts.Skip(1).Where(count => count.Value > 0).ToList();
        if (later.Count > 0)
        {
            context.Warn(
                $"{_records.Source}: {later.Sum(count => count.Value)} buildings have no usable height from {Counts[0].Key}, and take "
                + $"the next source: {string.Join(", ", later.Select(count => $"{count.Value} from {count.Key}"))}.");
        }

        if (IdsWhere(i => Values[i] > TallMedian).Count * 2 > Counts.Sum(count => count.Value))
        {
            context.Warn(
                $"{_records.Source}: most buildings are over {TallMedian} m tall. The likely cause is an altitude given as a height: "
                + "use --roof-field with --dem for altitudes.");
            return;
        }

        var tall = IdsWhere(i => Values[i] > TallBuilding);
        if (tall.Count > 0)
        {
            context.Warn($"{_records.Source}: {tall.Count} buildings are over {TallBuilding} m tall. Is that an altitude, or a code for "
                + $"an unknown height? Ids: {Names.Some(tall)}.");
        }
    }

    /// <summary>Stops if a building that needs a height has none, saying how many and which.</summary>
    public void Require(Func<int, bool> needsHeight)
    {
        var ids = IdsWhere(i => Values[i] is null && needsHeight(i));
        if (ids.Count > 0)
        {
            throw new InputException(
                $"{_records.Source}: {ids.Count} of {Values.Length} buildings have no height. Ids: {Names.Some(ids, 30)}. Give "
                + "--height-field, --floors-field, --roof-field or --dsm with --dem, or --default-floors for those that lack one. "
                + _records.Listing);
        }
    }

    private List<long> IdsWhere(Func<int, bool> holds)
    {
        var ids = new List<long>();
        for (var i = 0; i < Values.Length; i++)
        {
            if (holds(i))
            {
                ids.Add(_ids[i]);
            }
        }

        return ids;
    }
}

using NetTopologySuite.Geometries;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Inputs;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>Goes through the buildings once, makes their footprints valid, and keeps a few numbers for each.</summary>
internal sealed class BuildingSurvey
{
    private const long NoKey = -1;

    private readonly bool[] _isResidential;

    // In m²; NaN for a building with no footprint.
    private readonly double[] _areas;

    private readonly HeightInput _heights;
    private readonly DuplicateFootprints _duplicates;
    private readonly int _keyField;
    private readonly long[] _keys;

    /// <param name="inputs">The inputs, whose buildings are in the working system.</param>
    /// <param name="settings">The sources of heights, and which buildings are residential.</param>
    /// <param name="needsHeights">Whether residents are to be shared by volume.</param>
    /// <param name="context">The run.</param>
    public BuildingSurvey(TownInputs inputs, ExposureSettings settings, bool needsHeights, JobContext context)
    {
        Layer = inputs.Buildings;
        _isResidential = ResidentialFilter.Apply(Layer, settings.Residential, context);
        var terrain = inputs.Terrain?.In(Layer.Crs!, Layer.Extent, context);
        var tops = inputs.Tops?.In(Layer.Crs!, Layer.Extent, context);
        _heights = new HeightInput(Layer, settings.Heights, terrain, tops, context);
        _areas = new double[Layer.Count];
        _duplicates = new DuplicateFootprints(Layer);
        _keyField = Layer.Fields.ToList().FindIndex(field => field.Name == "fid");
        _keys = new long[_keyField < 0 ? 0 : Layer.Count];
        PolygonInput.Repair(Layer, context, Measure);

        _heights.Finish(context);
        _heights.Require(i => needsHeights && _isResidential[i] && HasFootprint(i));
        if (terrain is not null && !HeightCounts.Any(count => count.Key is "roof_field" or "roof_z" or "dsm"))
        {
            context.Use.NoEffect("it gives heights only with --roof-field, --dsm or footprints with Z", "dem", "spot-heights", "dem-field");
        }

        Duplicates = CountDuplicates(context);
        Keys = _keyField >= 0 && AreDistinctKeys(_keys) ? _keys : null;
    }

    /// <summary>The input's features, with their valid footprints.</summary>
    public PackedLayer Layer { get; }

    /// <summary>In metres; null where unknown.</summary>
    public IReadOnlyList<double?> Heights => _heights.Values;

    public IReadOnlyList<NamedCount> HeightCounts => _heights.Counts;

    /// <summary>How many footprints repeat an earlier one.</summary>
    public int Duplicates { get; }

    /// <summary>The values of the field fid, if they are distinct and so can stay the key that joins results to the input.</summary>
    public IReadOnlyList<long>? Keys { get; }

    /// <summary>Whether every footprint has Z.</summary>
    public bool HasZ { get; private set; } = true;

    public int ResidentialCount => _isResidential.AsSpan().Count(true);

    public bool IsResidential(int building) => _isResidential[building];

    public bool HasFootprint(int building) => !double.IsNaN(_areas[building]);

    /// <summary>In m²; null with no footprint.</summary>
    public double? Area(int building) => HasFootprint(building) ? _areas[building] : null;

    /// <summary>In m³; null with no footprint or no height.</summary>
    public double? Volume(int building) => Area(building) * _heights.Values[building];

    private static bool AreDistinctKeys(long[] keys)
    {
        var sorted = (long[])keys.Clone();
        Array.Sort(sorted);
        var previous = NoKey;
        foreach (var key in sorted)
        {
            if (key <= previous)
            {
                return false;
            }

            previous = key;
        }

        return true;
    }

    private void Measure(int index, Feature feature, Geometry? footprint)
    {
        if (_keyField >= 0)
        {
            _keys[index] = feature.Values[_keyField] as long? ?? NoKey;
        }

        _areas[index] = footprint?.Area ?? double.NaN;
        if (footprint is null)
        {
            return;
        }

        _heights.Measure(index, feature, footprint);
        _duplicates.Note(index, footprint);
        if (HasZ && double.IsNaN(footprint.Coordinate.Z))
        {
            HasZ = false;
        }
    }

    private int CountDuplicates(JobContext context)
    {
        var copies = _duplicates.Find(context);
        if (copies.Count > 0)
        {
            context.Warn(
                $"{Layer.Source}: {copies.Count} footprints are exact duplicates of another; each still counts. "
                + $"Ids: {Names.Some(copies)}.");
        }

        return copies.Count;
    }
}

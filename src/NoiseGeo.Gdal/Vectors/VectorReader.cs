using NetTopologySuite.Geometries;

namespace NoiseGeo.Gdal.Vectors;

/// <summary>Reads any vector format that GDAL reads.</summary>
public static class VectorReader
{
    // Memory for a small polygon with a few attributes, through a whole job.
    private const int BytesPerFeature = 1500;

    // The same for the numbers that a job keeps of a feature that waits in a file.
    private const int BytesPerSpooledFeature = 250;

    // Where the header gives no count, the room is checked again after so many features.
    private const int FeaturesPerCheck = 1_000_000;

    /// <summary>Reads a layer whole. Curves become short straight lines, M is dropped and Z is kept.</summary>
    /// <param name="source">A path, or <c>path|layername=x</c> as QGIS writes it; a zipped shapefile too.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static FeatureLayer Read(string source, CancellationToken cancellation = default)
    {
        var input = new DataSource(source);
        using var cursor = new VectorCursor(input);
        return Read(input, cursor, null, cancellation);
    }

    /// <summary>Reads the features that meet a window, in the layer's own coordinates; all of them for null.</summary>
    internal static FeatureLayer Read(DataSource source, VectorCursor cursor, Envelope? window, CancellationToken cancellation)
    {
        var layer = new FeatureLayer(source.Name, null, cursor.Fields, [.. ThatFit(source, cursor, window, BytesPerFeature, cancellation)]);
        layer.Crs = cursor.CrsOf(() => layer.Extent);
        return layer;
    }

    /// <summary>Reads all the features into a spool.</summary>
    internal static PackedLayer Pack(DataSource source, VectorCursor cursor, Spool spool, CancellationToken cancellation)
    {
        var bytesEach = spool.IsAllInMemory ? BytesPerFeature : BytesPerSpooledFeature;
        var layer = new PackedLayer(source.Name, cursor.Fields, ThatFit(source, cursor, null, bytesEach, cancellation), spool);
        layer.Crs = cursor.CrsOf(() => layer.Extent);
        return layer;
    }

    private static IEnumerable<Feature> ThatFit(
        DataSource source, VectorCursor cursor, Envelope? window, int bytesEach, CancellationToken cancellation)
    {
        if (window is null && source.Peek("subset") is null)
        {
            RequireRoom(source, cursor.ClaimedCount, bytesEach);
        }

        var count = 0L;
        foreach (var feature in cursor.Features(window, cancellation))
        {
            if (++count % FeaturesPerCheck == 0)
            {
                RequireRoom(source, count, bytesEach);
            }

            yield return feature;
        }
    }

    private static void RequireRoom(DataSource source, long count, int bytesEach)
    {
        if (count > SizeLimits.MaxFeatures)
        {
            throw new InputException(FormattableString.Invariant(
                $"{source.Name} claims {count:N0} features, over the limit of {SizeLimits.MaxFeatures:N0}. Split the area."));
        }

        SizeLimits.RequireMemory(source.Name, (double)count * bytesEach);
    }
}

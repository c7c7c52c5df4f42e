using NetTopologySuite.Geometries;
using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Maps;

/// <summary>An input layer whose fields and extent are known, and whose features are read a window at a time.</summary>
internal sealed class MapLayer : ISpatialInput
{
    private readonly string _source;
    private readonly bool _isWhole;
    private readonly double _reach;

    private MapLayer(string source, FeatureLayer header, bool isWhole, double reach) =>
        (_source, Header, _isWhole, _reach) = (source, header, isWhole, reach);

    /// <summary>The fields; the features too if the layer was read whole.</summary>
    public FeatureLayer Header { get; }

    public string Source => Header.Source;

    public Crs? Crs
    {
        get => Header.Crs;
        set => Header.Crs = value;
    }

    /// <summary>While it has no system, a layer counts as overlapping whatever is within earshot: a few points overlap nothing.</summary>
    public Envelope Extent => Crs is null ? Widened(Header.Extent, _reach) : Header.Extent;

    /// <summary>Opens a layer, or a table of points; null if none is named.</summary>
    public static MapLayer? Open(string? source, JobContext context, double reach, bool whole = false)
    {
        if (source is null)
        {
            return null;
        }

        using var cursor = whole ? null : Layers.TryStream(source, context);
        return new MapLayer(source, cursor?.Header() ?? Layers.Read(source, context), isWhole: cursor is null, reach);
    }

    public static Envelope Widened(Envelope extent, double margin)
    {
        var wider = extent.Copy();
        wider.ExpandBy(margin);
        return wider;
    }

    /// <summary>The features that may meet a window, in the working system; all of them for null.</summary>
    public FeatureLayer Read(Crs working, Envelope? window, JobContext context)
    {
        if (_isWhole)
        {
            return Header.In(working);
        }

        using var back = window is null || Crs!.SameAs(working) ? null : new CrsTransform(working, Crs);
        var own = back?.Apply(Widened(window!, 1 + window!.Diameter / 100)) ?? window;

        // A filter would also hide the features without geometry, which the readers report.
        var layer = Layers.Read(_source, own is null || own.IsNull || own.Covers(Header.Extent) ? null : own, context);
        layer.Crs = Crs;
        return layer.In(working);
    }
}

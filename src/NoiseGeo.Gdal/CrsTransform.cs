using NetTopologySuite.Geometries;
using NoiseGeo.Gdal.Native;

namespace NoiseGeo.Gdal;

/// <summary>Moves plan coordinates from one system to another; Z is left alone. One thread at a time.</summary>
public sealed unsafe class CrsTransform : IDisposable
{
    private readonly TransformHandle _native;

    /// <summary>Prepares the transformation.</summary>
    public CrsTransform(Crs source, Crs target)
    {
        using SrsHandle from = source.CloneNative(), to = target.CloneNative();
        _native = OsrApi.OCTNewCoordinateTransformation(from, to);
        _ = GdalErrors.Take();
        if (_native.IsInvalid)
        {
            throw new InputException($"No transformation is known from {source} to {target}. Save the inputs in one coordinate system.");
        }
    }

    /// <summary>Transforms points in place. One that cannot be transformed becomes NaN, and makes the result false.</summary>
    public bool Apply(Span<double> x, Span<double> y)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(y.Length, x.Length);
        var succeeded = new int[x.Length];
        fixed (double* xs = x, ys = y)
        fixed (int* flags = succeeded)
        {
            _ = OsrApi.OCTTransformEx(_native, x.Length, xs, ys, null, flags);
        }

        _ = GdalErrors.Take();
        var all = true;
        for (var i = 0; i < x.Length; i++)
        {
            if (succeeded[i] == 0 || !double.IsFinite(x[i] + y[i]))
            {
                (x[i], y[i], all) = (double.NaN, double.NaN, false);
            }
        }

        return all;
    }

    /// <summary>A transformed copy of a geometry; null when some point of it lies outside the systems' domain.</summary>
    public Geometry? Apply(Geometry geometry)
    {
        var copy = geometry.Copy();
        var filter = new SequenceFilter(this);
        copy.Apply(filter);
        return filter.Done ? null : copy;
    }

    /// <summary>The rectangle that holds a transformed rectangle; a null envelope when none of it can be transformed.</summary>
    public Envelope Apply(Envelope extent)
    {
        const int Side = 21;
        double[] x = new double[Side * Side], y = new double[Side * Side];
        for (var i = 0; i < x.Length; i++)
        {
            x[i] = extent.MinX + extent.Width * (i % Side) / (Side - 1);
            y[i] = extent.MinY + extent.Height * (i / Side) / (Side - 1);
        }

        _ = Apply(x, y);
        var result = new Envelope();
        for (var i = 0; i < x.Length && !extent.IsNull; i++)
        {
            if (!double.IsNaN(x[i]))
            {
                result.ExpandToInclude(x[i], y[i]);
            }
        }

        return result;
    }

    /// <summary>Frees the native transformation.</summary>
    public void Dispose() => _native.Dispose();

    private sealed class SequenceFilter(CrsTransform transform) : IEntireCoordinateSequenceFilter
    {
        public bool Done { get; private set; }

        public bool GeometryChanged => true;

        public void Filter(CoordinateSequence points)
        {
            double[] x = new double[points.Count], y = new double[points.Count];
            for (var i = 0; i < x.Length; i++)
            {
                (x[i], y[i]) = (points.GetX(i), points.GetY(i));
            }

            Done |= !transform.Apply(x, y);
            for (var i = 0; i < x.Length; i++)
            {
                points.SetX(i, x[i]);
                points.SetY(i, y[i]);
            }
        }
    }
}

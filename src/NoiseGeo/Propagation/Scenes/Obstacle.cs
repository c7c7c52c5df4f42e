using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Propagation.Scenes;

/// <summary>A building with a flat roof, or a thin barrier. Its walls are vertical and reach down to the ground.</summary>
public sealed class Obstacle
{
    private const double UsualAbsorption = 0.1;

    private Obstacle(Geometry geometry, double roof, ZMeaning zIs, IReadOnlyList<double>? absorption)
    {
        if (absorption is { Count: not (1 or OctaveBands.Count) })
        {
            throw new InputException("A wall's absorption is one value, or one for each of the eight octave bands.");
        }

        (Geometry, Roof, ZIs) = (geometry, roof, zIs);
        Reflectance = Bands.From(band =>
            1 - Require.Between(absorption?[band % absorption.Count] ?? UsualAbsorption, 0, 1, "absorption of a wall"));
    }

    /// <summary>A building's footprint, or a barrier's top edge.</summary>
    public Geometry Geometry { get; }

    /// <summary>The altitude of a building's roof, in metres; NaN for a barrier.</summary>
    public double Roof { get; }

    /// <summary>Whether it is a barrier.</summary>
    public bool IsBarrier => Geometry is LineString;

    /// <summary>For Schall 03: how far above the rail head a reflecting barrier has an absorbing base, in metres.</summary>
    public double AbsorbingBase { get; private init; }

    /// <summary>1 - α: the share of the energy that its walls reflect.</summary>
    internal Bands Reflectance { get; private init; }

    internal ZMeaning ZIs { get; }

    /// <summary>Creates a building.</summary>
    /// <param name="footprint">A valid polygon; holes are courtyards.</param>
    /// <param name="roof">The roof's altitude, in metres.</param>
    /// <param name="absorption">The walls' absorption α from 0 to 1: one value or eight. The default is 0.1.</param>
    public static Obstacle Building(Polygon footprint, double roof, IReadOnlyList<double>? absorption = null) =>
        new(footprint, Require.Between(roof, -20_000, 20_000, "altitude of a roof in metres"), ZMeaning.Altitude, absorption);

    /// <summary>Creates a barrier.</summary>
    /// <param name="topEdge">The top edge, with a Z at every vertex.</param>
    /// <param name="zIs">What that Z stands for. A barrier given by its height follows the terrain.</param>
    /// <param name="absorption">The absorption α of both faces from 0 to 1: one value or eight. The default is 0.1.</param>
    public static Obstacle Barrier(LineString topEdge, ZMeaning zIs = ZMeaning.Altitude, IReadOnlyList<double>? absorption = null) =>
        topEdge.Coordinates.All(vertex => double.IsFinite(vertex.Z))
            ? new(topEdge, double.NaN, zIs, absorption)
            : throw new InputException("A barrier's top edge needs a Z at every vertex.");

    /// <summary>This barrier with an absorbing base that reaches so many metres above the rail head.</summary>
    public Obstacle WithAbsorbingBase(double height) =>
        With(Geometry, Require.Between(height, 0, 100, "height of an absorbing base in metres"));

    internal Obstacle With(Geometry geometry, double absorbingBase) =>
        new(geometry, Roof, ZIs, null) { Reflectance = Reflectance, AbsorbingBase = absorbingBase };
}

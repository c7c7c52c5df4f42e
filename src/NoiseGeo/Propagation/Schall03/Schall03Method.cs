using NoiseGeo.Propagation.Iso9613;
using NoiseGeo.Propagation.Paths;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Propagation.Schall03;

/// <summary>
/// Propagation by Schall 03: 16. BImSchV, Anlage 2, nos. 3.5 and 6. It knows one weather, which favours propagation. Sources that
/// <see cref="RailSources"/> made for open line are screened as tracks, and all others as sources of yards.
/// </summary>
/// <param name="everySidePath">
/// Looks for ways round the sides of any number of buildings, which in a town is many times slower. By default they are followed where
/// the direct ray pierces at most two buildings and the way rounds at most four. Any number of barriers may be rounded.
/// </param>
public sealed class Schall03Method(bool everySidePath = false) : PropagationMethod
{
    /// <summary>Table 17, in dB per metre.</summary>
    private static readonly Bands Air = new Bands(0.1f, 0.4f, 1.0f, 1.9f, 3.7f, 9.7f, 32.8f, 117) / 1000f;

    // A barrier screens a track's three heights very differently, and the engine's own estimate of the scatter then runs low.
    internal override double ScatterShare => 0.6;

    internal override Scene Prepare(Scene scene, IReadOnlyList<NoiseSource> sources) => LowBarriers.Lower(scene, sources);

    internal override Transfer Attenuate(SoundPath path)
    {
        var reflected = path.Reflections.Count > 0 ? Reflected(path) : 1f;
        if (!(reflected > 0f).Any)
        {
            return default;
        }

        // Gl. 9, 11 and 12. Gl. 14 is the alternative ground effect of ISO 9613-2; Gl. 16 adds the reflection from water.
        var distance = path.Distance;
        var solidAngle = Iso9613Ground.SolidAngle(path.SourceHeight, path.ReceiverHeight, path.Length);
        var divergence = 1 / (4 * Math.PI * distance * distance);
        var absorption = Bands.FromAttenuation(Air * distance);
        var meanHeight = path.AreaUnderRay() / distance;
        var overWater = path.Length > 0 ? path.WaterLength() / path.Length : 0;
        var ground = Bands.FromAttenuation(Iso9613Ground.Alternative(meanHeight, distance) - 3 * overWater);
        if (path.Audit is { } audit)
        {
            audit.Term("adiv", divergence);
            audit.Term("aatm", absorption);
            audit.Term("agr", ground);
            audit.Term("aomega", solidAngle);
            audit.Term("arefl", reflected);
            audit.Value("hs", path.SourceHeight);
            audit.Value("hr", path.ReceiverHeight);
            audit.Value("hm", meanHeight);
            audit.Value("dp", path.Length);
            audit.Value("dw", path.WaterLength());
        }

        var unscreened = absorption * ground * reflected * (divergence * solidAngle);
        return new Transfer(unscreened * Schall03Screening.Factor(path, ground, unscreened, everySidePath));
    }

    /// <summary>
    /// D_ρ (Gl. 28), in the bands in which every reflector returns over a fifth of the energy and is large enough (Gl. 27).
    /// </summary>
    private static Bands Reflected(SoundPath path)
    {
        Bands factor = 1f;
        var cosElevation = path.Length / path.Distance;
        foreach (ref var reflection in path.Reflections.Span)
        {
            var least = Math.Min(path.Scene.Walls[reflection.Wall].Width, reflection.Top.Y - reflection.Foot);
            var size = least * reflection.CosIncidence * cosElevation;
            factor *= Iso9613Reflection.Factor(path, reflection, size, cosElevation);
        }

        return factor;
    }
}

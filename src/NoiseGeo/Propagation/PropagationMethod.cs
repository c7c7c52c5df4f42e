using NoiseGeo.Propagation.Paths;
using NoiseGeo.Propagation.Scenes;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Propagation;

/// <summary>A standard's formulas. The engine finds the paths; the method says how much sound each one carries.</summary>
public abstract class PropagationMethod
{
    private protected PropagationMethod()
    {
    }

    /// <summary>
    /// The energy at the receiver for a source power of 1, with everything but the source's directivity. All threads call it, millions of
    /// times: it must keep no state and allocate nothing. It adds its terms to <see cref="SoundPath.Audit"/> when that is not null.
    /// </summary>
    internal abstract Transfer Attenuate(SoundPath path);

    /// <summary>The share of the usual scatter that the merging of faint paths may leave in a total.</summary>
    internal virtual double ScatterShare => 1;

    /// <summary>The scene as the method wants it traced.</summary>
    internal virtual Scene Prepare(Scene scene, IReadOnlyList<NoiseSource> sources) => scene;
}

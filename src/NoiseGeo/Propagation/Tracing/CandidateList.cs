using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Tracing;

/// <summary>
/// A receiver's candidates. What each one's guess needs is kept in columns, so that the guesses can be made eight at a time.
/// </summary>
internal sealed class CandidateList(Horizon horizon)
{
    private const int Lanes = 8;

    // About half of the reflected paths turn out to pass over their mirror, on account of what lies beyond it.
    private const float ReflectedShare = 0.5f;

    private readonly Buffer<Candidate> _candidates = new();
    private readonly Buffer<Sighting> _sightings = new();
    private readonly Buffer<Guesses> _guesses = new();
    private int _guessed;

    public Span<Candidate> Span => _candidates.Span;

    public int Count => _candidates.Count;

    /// <summary>Drops all but the first candidates, which have their guesses.</summary>
    public void Keep(int count) => _candidates.Count = _guessed = count;

    /// <summary>Adds a candidate for the caller to fill.</summary>
    /// <param name="firstLeg">From the receiver to the first mirror, or to the source.</param>
    /// <param name="unfolded">A vector as long as the whole path in plan.</param>
    /// <param name="rise">The source's altitude above the receiver.</param>
    /// <param name="mirrorTop">The first mirror's top above the receiver; infinite for a direct path.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Candidate Append(Point2 firstLeg, Point2 unfolded, double rise, double mirrorTop)
    {
        var slot = _candidates.Count - _guessed;
        _sightings.Count = slot >>> 3;
        var lane = MemoryMarshal.Cast<Sighting, float>(_sightings.Reserve(1))[(slot & (Lanes - 1))..];
        (lane[4 * Lanes], lane[3 * Lanes], lane[2 * Lanes]) = ((float)mirrorTop, (float)rise, (float)unfolded.LengthSquared);
        (lane[Lanes], lane[0]) = ((float)firstLeg.Y, (float)firstLeg.X);
        return ref _candidates.Append();
    }

    /// <summary>Makes the guesses of the candidates added since the last call, which are all direct or all reflected.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Guess()
    {
        _guesses.Clear();
        var added = _candidates.Span[_guessed..];
        var share = added is [{ Mirror: >= 0 }, ..] ? ReflectedShare : 1;
        for (var first = 0; first < added.Length; first += Lanes)
        {
            ref var seen = ref _sightings[first / Lanes];
            Vector256<float> length = Vector256.Sqrt(seen.LengthSquared), reach = Vector256.Sqrt(seen.X * seen.X + seen.Y * seen.Y);
            var bearing = Horizon.Bearing(seen.X, seen.Y);
            var open = PathGuess.Spreading(length, seen.Rise);
            var screened = PathGuess.Screening(horizon.Screens(bearing, reach), length, seen.Rise, length - reach, seen.MirrorTop);
            _guesses.Add(new Guesses(open * screened * share, bearing, length, open));
        }

        for (var i = 0; i < added.Length; i++)
        {
            added[i].Guess = added[i].Size * Lane(i)[0];
        }

        _guessed = _candidates.Count;
    }

    /// <summary>A direct path's bearing, its length, and the guess of it with nothing in the way. Valid until the next guesses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (float Bearing, float Length, float Open) Direct(int index)
    {
        var lane = Lane(index);
        return (lane[Lanes], lane[2 * Lanes], lane[3 * Lanes] * _candidates[index].Size);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<float> Lane(int slot) =>
        MemoryMarshal.Cast<Guesses, float>(new Span<Guesses>(ref _guesses[slot >>> 3]))[(slot & (Lanes - 1))..];

    /// <summary>For eight candidates of unit size: the guess, the bearing, the length, and the guess with nothing in the way.</summary>
    private record struct Guesses(Vector256<float> Screened, Vector256<float> Bearing, Vector256<float> Length, Vector256<float> Open);

    /// <summary>The arguments of <see cref="Append"/> for eight candidates.</summary>
    private record struct Sighting(
        Vector256<float> X, Vector256<float> Y, Vector256<float> LengthSquared, Vector256<float> Rise, Vector256<float> MirrorTop);
}

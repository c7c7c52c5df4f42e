using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Tracing;

/// <summary>
/// Adds up a receiver's paths. Unless the settings say exact, faint ones are merged: along the list, in which neighbours are together,
/// one path is computed for each run whose guessed energy reaches a step, and it counts for the whole run. No energy is dropped.
/// </summary>
internal sealed class PathSummer(PathTracer tracer, SourceIndex sources, PropagationSettings settings)
{
    /// <summary>The most guessed energy that one path may stand for, as a share of the receiver's total in each period.</summary>
    private const double LargestRun = 0.004;

    // With no more paths than this, all are computed.
    private const int Few = 64;

    // The first round computes about this many paths, to learn the size of the total.
    private const int FirstRound = 32;

    private readonly float[] favourable = [.. settings.Favourable.Select(share => (float)share)];
    private readonly Bands[] computed = new Bands[sources.Periods];
    private readonly Bands[] merged = new Bands[sources.Periods];
    private readonly double[] guessed = new double[sources.Periods];
    private readonly Buffer<float> shares = new();

    /// <summary>The number of paths computed so far, over all receivers.</summary>
    public long Paths { get; private set; }

    /// <summary>The A-weighted energy of each period at the tracer's receiver. It is valid until the next call.</summary>
    public ReadOnlySpan<Bands> Sum()
    {
        var candidates = tracer.Candidates;
        Array.Clear(computed);
        if (settings.Exact || candidates.Length <= Few)
        {
            foreach (ref var candidate in candidates)
            {
                Add(candidate, 0);
            }

            return computed;
        }

        var open = GuessShares(candidates);
        for (var step = 1.0 / FirstRound; ;)
        {
            Round(candidates, open, step);
            var needed = LargestRun * LeastShareArriving();
            if (!(step > needed * 1.25))
            {
                break;
            }

            step = Math.Max(needed, step / 64) is > 1e-12 and var next ? next : 0;
        }

        for (var period = 0; period < computed.Length; period++)
        {
            computed[period] += merged[period];
        }

        return computed;
    }

    /// <summary>Each path's share of all the guessed energy, in the period where that share is largest.</summary>
    private Span<float> GuessShares(ReadOnlySpan<Candidate> candidates)
    {
        var room = shares.Reserve(2 * candidates.Length);
        Span<float> result = room[..candidates.Length], own = room[candidates.Length..];
        result.Clear();
        var (shapes, loudness, periods) = (sources.Shapes, sources.Loudness, sources.Periods);
        for (var period = 0; period < periods; period++)
        {
            var total = 0.0;
            for (var i = 0; i < own.Length; i++)
            {
                total += own[i] = candidates[i].Guess * loudness[shapes[candidates[i].Shape].Source * periods + period];
            }

            guessed[period] = total;
            var scale = total > 0 ? (float)(1 / total) : 0;
            for (var i = 0; i < own.Length; i++)
            {
                result[i] = float.MaxNative(result[i], own[i] * scale);
            }
        }

        return result;
    }

    /// <summary>Computes the open paths of a step or more, and a systematic sample of the others. Those computed are closed.</summary>
    private void Round(ReadOnlySpan<Candidate> candidates, Span<float> open, double step)
    {
        Array.Clear(merged);
        var run = step / 2;
        for (var i = 0; i < open.Length; i++)
        {
            var share = open[i];
            if (share >= step && share > 0)
            {
                Add(candidates[i], 0);
                open[i] = 0;
            }
            else if ((run += share) >= step && share > 0)
            {
                Add(candidates[i], (float)(step / share - 1));
                (open[i], run) = (0, run - step);
            }
        }
    }

    /// <summary>The estimated energy over the guessed energy, in the period where that is least.</summary>
    private double LeastShareArriving()
    {
        var least = double.PositiveInfinity;
        for (var period = 0; period < computed.Length; period++)
        {
            var unit = guessed[period] * Diffraction.Divergence(1);
            least = unit > 0 ? Math.Min(least, (computed[period] + merged[period]).Sum() / unit) : least;
        }

        return least;
    }

    /// <summary>Computes a path that also stands for some times its own energy in others.</summary>
    private void Add(in Candidate candidate, float others)
    {
        Paths++;
        if (!tracer.Trace(candidate, out var transfer))
        {
            return;
        }

        var scale = tracer.Directivity(candidate) * candidate.Size;
        var powers = sources.Powers.AsSpan(sources.Shapes[candidate.Shape].Source * computed.Length, computed.Length);
        for (var period = 0; period < powers.Length; period++)
        {
            var energy = powers[period] * scale * transfer.LongTerm(favourable[period]);
            computed[period] += energy;
            merged[period] += energy * others;
        }
    }
}

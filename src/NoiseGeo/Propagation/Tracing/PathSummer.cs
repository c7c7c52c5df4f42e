using System.Runtime.CompilerServices;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Tracing;

/// <summary>
/// Adds up a receiver's paths. Unless the settings say exact, faint ones are merged. The paths' guessed energies are laid end to end, with
/// neighbours together, and marks are made a step apart. A path of a step or more counts for itself; a fainter one is computed if it has a
/// mark, and counts for the whole step. No energy is dropped. The step is halved, which keeps the marks, until the total is sure.
/// </summary>
internal sealed class PathSummer(PathTracer tracer, SourceIndex sources, PropagationSettings settings)
{
    // The most guessed energy that one path, and one mirror, may stand for, as a share of the receiver's total in each period.
    private const double LargestRun = 0.015, LargestMirrorRun = 0.003;

    // The largest standard error of the total, as a share of it: 0.035 dB.
    private const double MostScatter = 0.008;

    // The most that one mirror may turn out to add for others, as a share of the total. Beyond it, more mirrors are followed.
    private const double MostLentByMirror = 0.02;

    // With no more paths than these, all are computed: among buildings, and in the open, where they cost less.
    private const int FewInTown = 64, FewInTheOpen = 1024;

    // Steps are shares of the guessed energy of all direct paths. The first mark is at a point that no halving comes back to.
    private const double FirstStep = 1.0 / 32, FirstMark = FirstStep / 3, LastStep = 1e-12;

    private readonly int _periods = sources.Periods;
    private readonly float[] _favourable = [.. settings.Favourable.Select(share => (float)share)];
    private readonly Bands[] _totals = new Bands[sources.Periods];
    private readonly Sample[] _samples = new Sample[sources.Periods];

    // For each period, 1 over the guessed energy of all direct paths.
    private readonly float[] _scales = new float[sources.Periods];
    private readonly Buffer<Entry> _entries = new();

    // The energy in each period of the paths computed so far.
    private readonly Buffer<Bands> _energies = new();

    /// <summary>The number of paths computed so far, over all receivers.</summary>
    public long Paths { get; private set; }

    /// <summary>The A-weighted energy of each period at the tracer's receiver. It is valid until the next call.</summary>
    public ReadOnlySpan<Bands> Sum()
    {
        _energies.Clear();
        if (settings.Exact)
        {
            return SumAll();
        }

        StartEntries();
        var few = tracer.IsOpen ? FewInTheOpen : FewInTown;
        var step = _entries.Count > few ? FirstStep : 0;
        Round(step);
        var direct = _entries.Count;
        tracer.FindReflected(_scales, (float)(LargestMirrorRun * LeastTotal(0.5)));
        while (true)
        {
            ExtendEntries();
            var most = step > 0 ? few : 4 * few;
            Settle(_entries.Count > most ? FirstStep : 0);
            if (!LeansOnOneMirror(direct))
            {
                return _totals;
            }

            _entries.Count = direct;
            tracer.FindMoreReflected();
        }
    }

    /// <summary>Halves the step until it is small for the total, and the total is sure.</summary>
    private void Settle(double step)
    {
        do
        {
            while (step > LargestRun * LeastTotal(1))
            {
                step = Halved(step);
            }

            Round(step);
        }
        while (step > LargestRun * LeastTotal(1) || (Scatters() && (step = Halved(step)) >= 0));
    }

    /// <summary>Whether a mirror that stands for others was so much louder than guessed that what it adds for them is in doubt.</summary>
    private bool LeansOnOneMirror(int first)
    {
        var candidates = tracer.Candidates;
        var (mirror, lent) = (-1, 0f);
        for (var i = first; i < candidates.Length; i++)
        {
            if (_entries[i].Energies >= 0 && tracer.MirrorWeight(candidates[i]) is > 1 and var weight)
            {
                var share = 0f;
                for (var period = 0; period < _periods; period++)
                {
                    share = Math.Max(share, _energies[_entries[i].Energies + period].Sum() / (_totals[period].Sum() + float.Epsilon));
                }

                (mirror, lent) = (candidates[i].Mirror, (candidates[i].Mirror == mirror ? lent : 0) + share * (1 - 1 / weight));
                if (lent > MostLentByMirror)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static double Halved(double step) => step > LastStep ? step / 2 : 0;

    private Bands[] SumAll()
    {
        Array.Clear(_totals);
        tracer.FindReflected();
        foreach (ref var candidate in tracer.Candidates)
        {
            Compute(candidate);
            for (var period = 0; period < _periods; period++)
            {
                _totals[period] += _energies[period];
            }

            _energies.Clear();
        }

        return _totals;
    }

    private void StartEntries()
    {
        for (var period = 0; period < _periods; period++)
        {
            var total = 0.0;
            foreach (ref var candidate in tracer.Candidates)
            {
                total += candidate.Guess * sources.Loudness[candidate.Source * _periods + period];
            }

            _scales[period] = total > 1e-30 ? (float)(1 / total) : 0;
        }

        _entries.Clear();
        ExtendEntries();
    }

    private void ExtendEntries()
    {
        var end = _entries.Count > 0 ? _entries[_entries.Count - 1].End : -FirstMark;
        foreach (ref var candidate in tracer.Candidates[_entries.Count..])
        {
            ref var entry = ref _entries.Append();
            entry.Share = candidate.Guess * sources.Weight(candidate.Source, _scales);
            entry.End = end += entry.Share;
            entry.Energies = -1;
        }
    }

    /// <summary>Estimates the totals with one step, computing the paths that are marked for the first time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Round(double step)
    {
        Array.Clear(_totals);
        Array.Clear(_samples);
        var candidates = tracer.Candidates;
        var all = _entries.Span;
        double perStep = 1 / step, mark = step > 0 ? step * Math.Ceiling(-FirstMark * perStep) : double.NegativeInfinity;
        for (var i = 0; i < all.Length; i++)
        {
            ref var entry = ref all[i];
            if (entry.End <= mark)
            {
                continue;
            }

            mark = step > 0 ? step * Math.Ceiling(entry.End * perStep) : mark;
            if (entry.Energies < 0)
            {
                entry.Energies = _energies.Count;
                Compute(candidates[i]);
            }

            var weight = entry.Share < step ? (float)(step / entry.Share) : 1;
            for (var period = 0; period < _periods; period++)
            {
                var energy = _energies[entry.Energies + period] * weight;
                _totals[period] += energy;
                if (weight > 1)
                {
                    _samples[period].Add(energy.Sum(), weight);
                }
            }
        }
    }

    /// <summary>The total in the units of the step, in the period where that is least, with some trust in the merged part.</summary>
    private double LeastTotal(double trust)
    {
        var least = double.MaxValue;
        for (var period = 0; period < _periods; period++)
        {
            var total = (_totals[period].Sum() - _samples[period].Merged * (1 - trust)) * _scales[period] / Diffraction.Divergence(1);
            least = _scales[period] > 0 ? Math.Min(least, total) : least;
        }

        return least < double.MaxValue ? Math.Max(0, least) : 0;
    }

    private bool Scatters()
    {
        var scatters = false;
        for (var period = 0; period < _periods; period++)
        {
            scatters |= Math.Sqrt(_samples[period].Variance) > MostScatter * tracer.ScatterShare * _totals[period].Sum();
        }

        return scatters;
    }

    /// <summary>Adds a path's energy in each period to the list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compute(in Candidate candidate)
    {
        Paths++;
        var scale = tracer.Trace(candidate, out var transfer) ? tracer.Directivity(candidate) * candidate.Size : 0f;
        for (var period = 0; period < _periods; period++)
        {
            _energies.Append() = sources.Powers[candidate.Source * _periods + period] * scale * transfer.LongTerm(_favourable[period]);
        }
    }

    /// <summary>A path's guessed energy, where that ends along the line, and where its energies are; -1 until it is computed.</summary>
    private record struct Entry(double End, float Share, int Energies);

    /// <summary>The paths of one period that stand for others.</summary>
    private struct Sample
    {
        private double _last;

        /// <summary>The energy of the paths that were not computed.</summary>
        public double Merged { get; private set; }

        /// <summary>The variance of the total, from the differences between successive runs, as is usual for a systematic sample.</summary>
        public double Variance { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double run, float weight)
        {
            var unseen = 1 - 1 / weight;
            Merged += run * unseen;
            Variance += (run - _last) * (run - _last) * unseen / 2;
            _last = run;
        }
    }
}

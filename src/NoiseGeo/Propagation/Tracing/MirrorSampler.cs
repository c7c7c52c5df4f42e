using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NoiseGeo.Propagation.Spatial;

namespace NoiseGeo.Propagation.Tracing;

/// <summary>
/// Lets one faint mirror stand for its neighbours, so that most beams of a town need not be followed. A wall can reflect only sources
/// whose direct path passes near it, so the direct paths in its direction tell how much it may bring.
/// </summary>
internal sealed class MirrorSampler(SourceIndex sources, PropagationSettings settings)
{
    private const int Rings = 16, Sectors = 32, DirectionsPerSector = Horizon.Directions / Sectors;

    // For each ring, running sums over two turns of the energy that comes from that ring or beyond, were nothing in the way.
    private const int Row = 2 * Sectors + 1;

    private readonly float[] _sums = new float[Rings * Row];
    private readonly float _ringsPerMetre = (float)(Rings / settings.MaxDistance);
    private readonly float _wallReach = (float)settings.MaxReflectionDistance;
    private readonly Buffer<float> _columns = new();
    private float _step;
    private float _run;

    /// <summary>Whether every mirror is followed.</summary>
    public bool TakesAll => _step == 0;

    /// <summary>Starts a receiver.</summary>
    /// <param name="direct">Its direct paths.</param>
    /// <param name="scales">What turns each period's energy into the units of the step.</param>
    /// <param name="largestRun">The most guessed energy that one mirror may stand for; 0 to follow all.</param>
    public void Start(CandidateList direct, ReadOnlySpan<float> scales, float largestRun)
    {
        (_step, _run) = (largestRun, largestRun / 2);
        if (TakesAll)
        {
            return;
        }

        Array.Clear(_sums);
        var paths = direct.Span;
        for (var i = 0; i < paths.Length; i++)
        {
            var ((bearing, length, open), source) = (direct.Direct(i), paths[i].Source);
            var at = Floor(float.MinNative(Rings - 1, length * _ringsPerMetre)) * Row
                + (Floor(bearing / DirectionsPerSector) & (Sectors - 1));
            _sums[at + 1] += open * sources.Weight(source, scales) * sources.Compactness[source];
        }

        for (var ring = Rings - 1; ring >= 0; ring--)
        {
            var row = _sums.AsSpan(ring * Row, Row);
            row.Slice(1, Sectors).CopyTo(row[(Sectors + 1)..]);
            for (var (sector, total) = (1, 0f); sector < Row; sector++)
            {
                total += row[sector];
                row[sector] = total + (ring < Rings - 1 ? _sums[(ring + 1) * Row + sector] : 0);
            }
        }
    }

    /// <summary>Starts the same receiver again, with runs a quarter as long.</summary>
    public void Refine() => (_step, _run) = (_step / 4, _step / 8);

    /// <summary>The guessed energy that comes by each wall, for each of the horizon's directions that it fills.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<float> Densities(ReadOnlySpan<SeenWall> walls, Horizon horizon)
    {
        // Screening is guessed for a source at a usual place: this far before the wall and this far below its top, in metres.
        const float Beyond = 20, BelowTop = 8;
        var padded = (walls.Length + 7) & -8;
        var room = _columns.Reserve(4 * padded);
        Span<float> densities = room[..padded], distances = room.Slice(padded, padded), tops = room.Slice(2 * padded, padded);
        var screens = MemoryMarshal.Cast<float, int>(room[(3 * padded)..]);
        for (var i = 0; i < walls.Length && !TakesAll; i++)
        {
            ref readonly var wall = ref walls[i];
            (densities[i], distances[i], tops[i], screens[i]) =
                (Unscreened(wall), wall.Distance, wall.Top, horizon.ScreenOver(wall.Start, wall.Stop));
        }

        for (var at = 0; at < padded && !TakesAll; at += 8)
        {
            Vector256<float> distance = Vector256.Create<float>(distances[at..]), top = Vector256.Create<float>(tops[at..]);
            var (screen, beyond) = (Horizon.Within(Vector256.Create<int>(screens[at..]), distance), Vector256.Create(Beyond));
            var screening = PathGuess.Screening(screen, distance + beyond, top - Vector256.Create(BelowTop), beyond, top);
            (Vector256.Create<float>(densities[at..]) * screening).CopyTo(densities[at..]);
        }

        return densities;
    }

    /// <summary>How many mirrors like itself the next one stands for: 0 if it is not to be followed, 1 if it stands alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Weight(float guess)
    {
        if (guess >= _step || TakesAll)
        {
            return 1;
        }

        // A mirror of which nothing is expected is still followed now and then.
        guess = float.MaxNative(guess, _step / 64);
        if ((_run += guess) < _step)
        {
            return 0;
        }

        _run -= _step;
        return _step / guess;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Floor(float value) => float.ConvertToIntegerNative<int>(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Unscreened(in SeenWall wall)
    {
        float reach = _wallReach + wall.Width / 2, sine = reach / wall.Distance;
        var ring = Floor(float.ClampNative((wall.Distance - reach) * _ringsPerMetre, 0, Rings - 1)) * Row;
        var spread = Floor(float.MinNative(Sectors / 2, 1 + sine * (6 + 9 * sine * sine)));
        var first = ring + ((Floor((wall.Start + wall.Stop) * (0.5f / DirectionsPerSector)) - spread) & (Sectors - 1));
        var count = 2 * spread + 1 - (spread >> 4);

        // The differences of the running sums lose what is under a millionth of their total, so that much is assumed.
        return (_sums[first + count] - _sums[first] + 1e-6f * _sums[ring + Row - 1]) / (count * DirectionsPerSector);
    }
}

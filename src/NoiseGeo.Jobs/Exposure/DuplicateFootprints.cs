using NetTopologySuite.Geometries;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Geometries;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>
/// Finds the footprints that repeat an earlier one, by 64-bit hashes. Only footprints with the same extent can be equal, and nearly
/// every extent is its footprint's alone, so few are looked at twice.
/// </summary>
internal sealed class DuplicateFootprints(PackedLayer layer)
{
    private const long NoFootprint = 0;

    private readonly long[] _hashes = new long[layer.Count];

    /// <summary>Notes a valid footprint. Threads may note different ones at once.</summary>
    public void Note(int index, Geometry footprint)
    {
        var extent = footprint.EnvelopeInternal;
        _hashes[index] = Mix(Mix(Mix(Mix(1, extent.MinX), extent.MinY), extent.MaxX), extent.MaxY);
    }

    /// <summary>The ids of the copies, once every footprint is noted and the layer holds the valid ones.</summary>
    public List<long> Find(JobContext context)
    {
        var repeated = RepeatedHashes();
        var seen = new HashSet<long>();
        var copies = new List<long>();
        foreach (var batch in repeated.Count == 0 ? [] : layer.Batches)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            Geometry?[]? shapes = null;
            for (var i = batch.First; i < batch.First + batch.Count; i++)
            {
                if (repeated.Contains(_hashes[i]))
                {
                    shapes ??= batch.Shapes();
                    if (!seen.Add(HashOfVertices(shapes[i - batch.First]!)))
                    {
                        copies.Add(layer.Ids[i]);
                    }
                }
            }
        }

        return copies;
    }

    // The same wherever the rings start and whichever way they run.
    private static long HashOfVertices(Geometry footprint)
    {
        var hash = 1L;
        foreach (var vertex in Planar.Polygonal(footprint)!.Normalized().Coordinates)
        {
            hash = Mix(Mix(hash, vertex.X), vertex.Y);
        }

        return hash;
    }

    // SplitMix64's finaliser. Adding 0 turns −0 into 0.
    private static long Mix(long hash, double value)
    {
        var bits = (ulong)(hash ^ BitConverter.DoubleToInt64Bits(value + 0.0));
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return (long)(bits ^ (bits >> 31));
    }

    private HashSet<long> RepeatedHashes()
    {
        var sorted = (long[])_hashes.Clone();
        Array.Sort(sorted);
        var repeated = new HashSet<long>();
        for (var i = 1; i < sorted.Length; i++)
        {
            if (sorted[i] == sorted[i - 1] && sorted[i] != NoFootprint)
            {
                repeated.Add(sorted[i]);
            }
        }

        return repeated;
    }
}

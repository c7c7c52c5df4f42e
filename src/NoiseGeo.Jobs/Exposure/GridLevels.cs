using System.Collections;
using NoiseGeo.Exposure;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>
/// Each building's level from a grid, in 9 bytes where a <see cref="FacadeLevel"/> takes 32. Such a level is never shared over several
/// receivers. Threads may set different buildings at once.
/// </summary>
internal sealed class GridLevels(int count) : IReadOnlyList<FacadeLevel>
{
    // In dB; NaN for none.
    private readonly double[] _levels = new double[count];
    private readonly bool[] _isFallback = new bool[count];

    public int Count => count;

    public FacadeLevel this[int index]
    {
        get => new(double.IsNaN(_levels[index]) ? null : _levels[index], _isFallback[index]);
        set
        {
            _levels[index] = value.Level ?? double.NaN;
            _isFallback[index] = value.IsFallback;
        }
    }

    public IEnumerator<FacadeLevel> GetEnumerator() => Enumerable.Range(0, count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

namespace NoiseGeo.Exposure;

/// <summary>A sum in fixed point, so that the order of its terms cannot change it. Terms are from 0 to 2^63, to within 2^-63.</summary>
internal struct Tally
{
    private const double Unit = 9223372036854775808.0;
    private ulong _fraction;
    private double _wholes;

    public readonly double Value => _wholes + _fraction / Unit;

    public static double Of(IEnumerable<double> terms)
    {
        var tally = default(Tally);
        foreach (var term in terms)
        {
            tally.Add(term);
        }

        return tally.Value;
    }

    public void Add(double term)
    {
        var whole = Math.Floor(term);
        _fraction += (ulong)((term - whole) * Unit);
        _wholes += whole + (_fraction >> 63);
        _fraction &= long.MaxValue;
    }
}

namespace NoiseGeo.Exposure;

/// <summary>A sum in fixed point, so that the order of its terms cannot change it. Terms are from 0 to 2^63, to within 2^-63.</summary>
internal struct Tally
{
    private const double Unit = 9223372036854775808.0;
    private UInt128 _fractions;
    private double _wholes;

    public readonly double Value => _wholes + (double)_fractions / Unit;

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
        _wholes += whole;
        _fractions += (ulong)((term - whole) * Unit);
    }
}

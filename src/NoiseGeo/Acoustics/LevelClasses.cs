using System.Globalization;

namespace NoiseGeo.Acoustics;

/// <summary>Classes of level, open below and closed above: 55.00 dB is in "&lt;=55" and 55.01 dB in "55-60".</summary>
public sealed class LevelClasses
{
    private readonly double[] _edges;

    /// <summary>Creates the classes between rising edges in dB, with an open class at each end.</summary>
    public LevelClasses(params IEnumerable<double> edges)
    {
        _edges = [.. edges];
        if (_edges.Length == 0 || !_edges.All(double.IsFinite) || _edges.Zip(_edges.Skip(1)).Any(pair => pair.First >= pair.Second))
        {
            throw new InputException("Class edges must be one or more levels in rising order, such as 55,60,65.");
        }

        var names = Array.ConvertAll(_edges, edge => edge.ToString(CultureInfo.InvariantCulture));
        Labels = ["<=" + names[0], .. names.Zip(names.Skip(1), (low, high) => $"{low}-{high}"), ">" + names[^1]];
    }

    /// <summary>The levels between classes, in dB.</summary>
    public IReadOnlyList<double> Edges => _edges;

    /// <summary>One label a class, from the quietest.</summary>
    public IReadOnlyList<string> Labels { get; }

    /// <summary>The number of classes: one more than the edges.</summary>
    public int Count => _edges.Length + 1;

    /// <summary>The classes in which people are counted (APA Directrizes, Tables 2 and 3). Ld and Le take those of Lden.</summary>
    public static LevelClasses ForExposure(Indicator indicator) =>
        indicator == Indicator.Ln ? new(45, 50, 55, 60, 65, 70) : new(55, 60, 65, 70, 75);

    /// <summary>The classes in which maps are drawn (APA Directrizes, Table 1). Ld and Le take those of Lden.</summary>
    public static LevelClasses ForMaps(Indicator indicator) => indicator == Indicator.Ln ? new(45, 50, 55, 60) : new(55, 60, 65, 70);

    /// <summary>The class of a level, counted from 0.</summary>
    public int IndexOf(double level)
    {
        var index = 0;
        while (index < _edges.Length && level > _edges[index])
        {
            index++;
        }

        return index;
    }

    /// <summary>A class's lower edge in dB; null for the quietest.</summary>
    public double? Low(int index) => index == 0 ? null : _edges[index - 1];

    /// <summary>A class's upper edge in dB; null for the loudest.</summary>
    public double? High(int index) => index == _edges.Length ? null : _edges[index];
}

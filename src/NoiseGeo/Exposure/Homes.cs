using Part = NoiseGeo.Exposure.SubsectionLocator.Part;

namespace NoiseGeo.Exposure;

/// <summary>The subsections that each building lies in, in a few bytes a building. Threads may set different buildings at once.</summary>
internal sealed class Homes
{
    public const int None = -1;

    private readonly int[] _main;

    // Set only for the buildings that are split among several subsections.
    private readonly Part[]?[] _split;

    /// <summary>Starts with every building in no subsection.</summary>
    public Homes(int buildings, Straddling straddling)
    {
        _main = new int[buildings];
        _split = new Part[]?[straddling == Straddling.Split ? buildings : 0];
        Array.Fill(_main, None);
    }

    /// <summary>The index of the subsection that holds the largest part of a building, or <see cref="None"/>.</summary>
    public int MainOf(int building) => _main[building];

    /// <summary>The subsections that share a building's volume, the main one first.</summary>
    public Part[] PartsOf(int building)
    {
        if (_split.Length > 0 && _split[building] is { } parts)
        {
            return parts;
        }

        return _main[building] == None ? [] : [new Part(_main[building], 1)];
    }

    public void Set(int building, Part[] parts)
    {
        _main[building] = parts.Length == 0 ? None : parts[0].Subsection;
        if (parts.Length > 1)
        {
            _split[building] = parts;
        }
    }
}

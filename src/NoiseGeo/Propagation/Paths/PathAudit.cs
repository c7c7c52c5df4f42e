using NetTopologySuite.Geometries;

namespace NoiseGeo.Propagation.Paths;

/// <summary>What a method notes about a path that is being explained. Names become field names: lower case, without spaces.</summary>
internal sealed class PathAudit
{
    /// <summary>Attenuations in dB, for each band.</summary>
    public Dictionary<string, double[]> Terms { get; } = [];

    /// <summary>Distances, heights and ground factors.</summary>
    public Dictionary<string, double> Values { get; } = [];

    /// <summary>The ways round the sides, with what each carries.</summary>
    public List<(bool Left, Coordinate[] Line, PathAudit Audit, Transfer Transfer)> Sides { get; } = [];

    /// <summary>Notes a factor on energy as an attenuation.</summary>
    public void Term(string name, Bands factor) => Terms[name] = Array.ConvertAll(factor.ToDecibels(), level => 0 - level);

    public void Value(string name, double value) => Values[name] = value;

    /// <summary>
    /// Notes a way round the side, with its share of the method's transfer. The same way in another weather is joined to it.
    /// </summary>
    public void Side(SidePath side, PathAudit audit, Transfer transfer)
    {
        var line = side.Line();
        var same = Sides.FindIndex(known => known.Line.SequenceEqual(line));
        if (same >= 0)
        {
            var (_, _, first, carried) = Sides[same];
            first.Terms.ToList().ForEach(term => audit.Terms.TryAdd(term.Key, term.Value));
            first.Values.ToList().ForEach(value => audit.Values.TryAdd(value.Key, value.Value));
            transfer = new Transfer(carried.Homogeneous + transfer.Homogeneous, carried.Favourable + transfer.Favourable);
            Sides.RemoveAt(same);
        }

        Sides.Add((side.IsLeft, line, audit, transfer));
    }
}

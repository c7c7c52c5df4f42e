using NoiseGeo.Acoustics;
using NoiseGeo.Emission.Roads;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Emission;

/// <summary>Reads the cells of a road that may hold OpenStreetMap's words in place of the method's values.</summary>
/// <param name="findings">Gathers the roads whose word says too little.</param>
/// <param name="context">The run.</param>
internal sealed class RoadCells(Findings findings, JobContext context)
{
    private const int Both = 0;
    private const int Backward = -1;

    private readonly HashSet<(long Road, string Fault)> _noted = [];

    /// <summary>Whether any traffic has had no speed of its own class, and so has needed SPEED.</summary>
    public bool NeededCommonSpeed { get; private set; }

    /// <summary>1 is along the line, −1 against it and 0 both. Names are matched without their signs, so -1 is told apart first.</summary>
    public static int Way(NamedRow row) =>
        row.Parse(RoadFields.Way, text => NumberText.Parse(text) == Backward ? Backward : RoadFields.Ways.Find(text), Both);

    /// <summary>A class's speed in a period, in km/h, from the most specific field that has one; null if none does.</summary>
    public double? Speed(NamedRow row, SourcePeriod period, VehicleClass vehicle) =>
        Speed(row, RoadFields.Speeds[period.Index][(int)vehicle])
        ?? Speed(row, RoadFields.ClassSpeeds[(int)vehicle])
        ?? CommonSpeed(row);

    /// <summary>The method's name for a road's surface; null for the reference.</summary>
    /// <param name="row">The road.</param>
    /// <param name="isOwn">Whether the method knows a name.</param>
    /// <param name="ownName">The method's standard name for one that it knows; an error for any other.</param>
    public string? Surface(NamedRow row, Func<string, bool> isOwn, Func<string, string> ownName)
    {
        string? Read(string text)
        {
            if (isOwn(text) || RoadTags.SurfaceOf(text) is not { } id)
            {
                return ownName(text);
            }

            context.Note($"{row.Map.Records.Source}: the surface '{Names.Fold(text)}' is read as {id}.");
            return ownName(id);
        }

        string? ReadOrDefault(string text)
        {
            if (!RoadTags.IsUnclassedSurface(text))
            {
                return Read(text);
            }

            var usual = row.DefaultText(RoadFields.Surface) ?? throw new InputException(
                $"The method has no correction for '{text}'. Choose a surface for such roads, REF or NL01 to NL14, as in "
                + "--road-defaults PVMT=REF.");
            Note(row,
                "roads have a surface such as gravel, or several, for which the method has no correction; they take the default surface");
            return Read(usual);
        }

        return row.Parse(RoadFields.Surface, ReadOrDefault, null);
    }

    private double? CommonSpeed(NamedRow row)
    {
        NeededCommonSpeed = true;
        return Speed(row, RoadFields.Speed);
    }

    private double? Speed(NamedRow row, Column column)
    {
        if (row.Cell(column) is not string text || !RoadTags.IsSpeedTag(text.Trim()))
        {
            return row.Number(column);
        }

        if (RoadTags.SpeedOf(text.Trim()) is { } limit)
        {
            context.Note(FormattableString.Invariant($"{row.Map.Records.Source}: the speed '{text.Trim()}' is read as {limit} km/h."));
            return limit;
        }

        Note(row,
            "roads have a speed such as 'signals' or '50;70', which gives no one known limit; they take the next field or the default");
        return row.Default(column);
    }

    // A road is met once for each class and period, and is counted once.
    private void Note(NamedRow row, string fault) => findings.Add(row.Id, _noted.Add((row.Id, fault)), fault);
}

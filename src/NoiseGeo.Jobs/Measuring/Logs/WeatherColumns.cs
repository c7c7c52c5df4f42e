using NoiseGeo.Jobs.Records;
using NoiseGeo.Measurement;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>The columns of wind speed and of rain, in a meter's log or a weather station's.</summary>
internal sealed class WeatherColumns
{
    // So that 18 km/h is not over 5 m/s by a rounding error.
    private const double Slack = 1e-9;

    // Any rain at all spoils a sample, so its unit does not matter.
    private static readonly Quantity Rainfall = new("rain", [UnitKind.Length, UnitKind.Speed], (_, value) => value);

    private readonly LogTable _table;
    private readonly int _wind;
    private readonly int _rain;
    private readonly LogUnit? _windUnit;
    private readonly double _limit;

    /// <param name="table">The log.</param>
    /// <param name="maxWind">The highest wind speed at which a sample counts, in m/s.</param>
    public WeatherColumns(LogTable table, double maxWind)
    {
        _table = table;
        _limit = maxWind + Slack;
        _wind = Find(ColumnKind.Wind);
        _rain = Find(ColumnKind.Rain);
        if (_wind >= 0 && IsForce(_wind))
        {
            throw table.Error($"the column '{table.Label(_wind)}' is a force on Beaufort's scale. Give the wind's speed, in m/s.");
        }

        _windUnit = _wind < 0 ? null : new LogUnit(table, _wind, LogUnit.WindSpeed);
    }

    public bool Any => _wind >= 0 || _rain >= 0;

    public bool HasWind => _wind >= 0;

    /// <summary>Whether a cell is a speed or a depth with its unit, such as 12 km/h.</summary>
    public static bool IsReading(string cell) => cell is [>= '0' and <= '9', ..] && NumberCells.Parse(cell, Rainfall) is not null;

    /// <summary>Whether a row's weather spoils its sample.</summary>
    public Discard Judge(RowCursor row)
    {
        if (_rain >= 0 && IsRain(row[_rain]))
        {
            return Discard.Rain;
        }

        return _wind >= 0 && Speed(row) > _limit ? Discard.Wind : Discard.None;
    }

    /// <summary>Names the columns that may hold the wind or the rain, when a weather station's table lacks one of them.</summary>
    public Phrase? Doubt(IReadOnlyCollection<int> timeColumns)
    {
        bool MayBeIt(ColumnName name) =>
            name.Kind is ColumnKind.Unknown or ColumnKind.Max or ColumnKind.Rain || name.Says("gusts?|rajadas?");
        var unread = Enumerable.Range(0, _table.Columns.Length)
            .Except([.. timeColumns, _wind, _rain])
            .Where(column => MayBeIt(_table.Columns[column]) && _table.Numbers(column).Length > 0)
            .Select(_table.Label)
            .ToList();
        if (unread.Count == 0 || (_wind >= 0 && _rain >= 0))
        {
            return null;
        }

        var missing = _wind < 0 ? new Phrase("wind", "vento") : new Phrase("rain", "chuva");
        var file = _table.Source.Name;
        return Phrase.Of(
            $"{file} has no column of {missing}, and these are not read: {Names.Some(unread)}. If one is that, name it {missing}.",
            $"{file} não tem coluna de {missing}, e estas não foram lidas: {Names.Some(unread)}. Se for uma delas, chame-lhe {missing}.");
    }

    // Stations write −99 and the like for no value.
    private static bool IsRain(ReadOnlySpan<char> cell)
    {
        if (cell is "" or "0")
        {
            return false;
        }

        var number = LogCells.Number(cell);
        var depth = double.IsNaN(number) && char.IsAsciiDigit(cell[0]) ? NumberCells.Parse(cell.ToString(), Rainfall) : number;
        return depth is null or double.NaN ? LogCells.IsSet(cell) : depth > 0;
    }

    private bool IsForce(int column) =>
        _table.Columns[column].Says("bft|beaufort|force|forca") && _table.Headings[column].UnitOf(UnitKind.Speed) is null;

    // Peaks and the day's total serve only for want of another column. A forecast's chance of rain is no rain.
    private int Find(ColumnKind kind) => Enumerable.Range(0, _table.Columns.Length)
        .Where(column => _table.Columns[column].Kind == kind && !_table.Columns[column].Says(@"probab\w*|chance"))
        .OrderBy(IsForce)
        .ThenBy(column => _table.Columns[column].Says(@"m(ax|in)\w*|hi|high|daily|(week|month|year)ly|today|total|a?c?cum\w*|diaria"))
        .FirstOrDefault(-1);

    private double Speed(RowCursor row)
    {
        var cell = row[_wind];
        var speed = _windUnit!.Read(cell);
        if (double.IsNaN(speed) && !LogCells.IsBlank(cell) && !LogCells.Overload().IsMatch(cell))
        {
            throw new InputException(
                $"{_table.Source.Place(row.Line)}: '{cell}' is not a wind speed. Give a number, with its unit in the header.");
        }

        return speed;
    }
}

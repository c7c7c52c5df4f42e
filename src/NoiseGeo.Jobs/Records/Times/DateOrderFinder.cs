using NoiseGeo.Times;

namespace NoiseGeo.Jobs.Records.Times;

/// <summary>Finds the order of day and month from the dates of one file, taken in the file's order.</summary>
internal sealed class DateOrderFinder
{
    private readonly List<DateOrder> _possible = [DateOrder.Dmy, DateOrder.Mdy, DateOrder.Ymd];
    private readonly int[] _midnights = new int[4];
    private WrittenTime _previous;
    private WrittenTime? _twoWays;

    /// <summary>Further dates cannot change the answer.</summary>
    public bool IsSettled => _possible.Count == 1;

    /// <summary>A date that reads both day first and month first, when nothing shows which is right; otherwise null.</summary>
    public string? Ambiguous
    {
        get
        {
            var best = Best();
            if (_twoWays is null || !best.Contains(DateOrder.Dmy) || !best.Contains(DateOrder.Mdy))
            {
                return null;
            }

            var date = _twoWays.Value.Date;
            return FormattableString.Invariant($"{date.First:00}/{date.Second:00}/{date.Third:00}");
        }
    }

    /// <summary>The order that a heading pictures, as in "Date (dd/mm/yyyy)"; Auto if it pictures none.</summary>
    public static DateOrder Pictured(string heading)
    {
        var letters = string.Concat(Names.Fold(heading).Where(char.IsLetter));
        bool Shows(params string[] pictures) => pictures.Any(picture => letters.Contains(picture, StringComparison.Ordinal));
        if (Shows("yymmdd", "aammdd", "jjmmtt"))
        {
            return DateOrder.Ymd;
        }

        if (Shows("ddmmy", "ddmma", "ttmmj"))
        {
            return DateOrder.Dmy;
        }

        return Shows("mmddy", "mmdda") ? DateOrder.Mdy : DateOrder.Auto;
    }

    public void Add(in WrittenTime time)
    {
        if (!time.HasDate || time.Order != DateOrder.Auto)
        {
            return;
        }

        if (time.Date != _previous.Date)
        {
            Weigh(time);
        }

        _previous = time;
    }

    /// <summary>The order; an error that names the place and the option when two readings remain.</summary>
    public DateOrder Decide(string place)
    {
        if (Ambiguous is not null)
        {
            throw new InputException($"{place}: the date {Ambiguous} is ambiguous: nothing shows whether the day or the month comes "
                + "first. Give --date-order dmy or --date-order mdy.");
        }

        return Best()[0];
    }

    private static bool Fits(in WrittenTime time, DateOrder order) => order switch
    {
        DateOrder.Mdy when time.Dotted => false,
        DateOrder.Ymd when time.Date.Third > 31 => false,
        _ => time.Resolve(order) is not null,
    };

    // A record that runs through midnight moves on by one day under the right order, and by a month or a year under the others.
    private List<DateOrder> Best()
    {
        var most = _possible.Max(order => _midnights[(int)order]);
        return _possible.FindAll(order => _midnights[(int)order] == most);
    }

    private void Weigh(WrittenTime time)
    {
        // A date that fits no remaining order is the reader's to report, with its line.
        if (_possible.Exists(order => Fits(time, order)))
        {
            _possible.RemoveAll(order => !Fits(time, order));
        }

        if (time.Date.First != time.Date.Second)
        {
            _twoWays ??= time;
        }

        foreach (var order in _possible)
        {
            var step = time.Resolve(order) - _previous.Resolve(order);
            if (_previous.HasDate && step?.Duration() < TimeSpan.FromDays(1))
            {
                _midnights[(int)order]++;
            }
        }
    }
}

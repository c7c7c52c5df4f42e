namespace NoiseGeo.Times;

/// <summary>Finds the order of day and month from the dates of one file, taken in the file's order.</summary>
internal sealed class DateOrderFinder
{
    private readonly List<DateOrder> _possible = [DateOrder.Dmy, DateOrder.Mdy, DateOrder.Ymd];
    private readonly int[] _midnights = new int[4];
    private WrittenTime _previous;
    private WrittenTime? _ambiguous;

    /// <summary>Further dates cannot change the answer.</summary>
    public bool IsSettled => _possible.Count == 1;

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
    public DateOrder Decide(string place, string option)
    {
        // A record that runs through midnight moves on by one day under the right order, and by a month or a year under the others.
        var most = _possible.Max(order => _midnights[(int)order]);
        var best = _possible.FindAll(order => _midnights[(int)order] == most);
        if (best.Contains(DateOrder.Dmy) && best.Contains(DateOrder.Mdy) && _ambiguous is { Date: var (first, second, year) })
        {
            throw new InputException(FormattableString.Invariant($"{place}: the date {first:00}/{second:00}/{year:00} is ambiguous: ")
                + $"nothing shows whether the day or the month comes first. Give {option} dmy or {option} mdy.");
        }

        return best[0];
    }

    private void Weigh(WrittenTime time)
    {
        bool Fits(DateOrder order) => time.Resolve(order) is not null
            && !(order == DateOrder.Mdy && time.Dotted) && !(order == DateOrder.Ymd && time.Date.Third > 31);

        // A date that fits no remaining order is the reader's to report, with its line.
        if (_possible.Exists(Fits))
        {
            _possible.RemoveAll(order => !Fits(order));
        }

        _ambiguous ??= time.Date.First != time.Date.Second ? time : null;
        foreach (var order in _possible)
        {
            if (_previous.HasDate && time.Resolve(order) - _previous.Resolve(order) is { } step && Math.Abs(step.TotalHours) < 24)
            {
                _midnights[(int)order]++;
            }
        }
    }
}

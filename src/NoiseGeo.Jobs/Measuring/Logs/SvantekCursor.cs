using NoiseGeo.Gdal;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Measuring.Logs;

/// <summary>
/// Presents the CSV that Svantek's monitoring stations write, with a line for a record's time (DT) and one for each profile (P1 to P3), as
/// a header and one row a record. The layout is that of the SV 200A's manual, where a record's time is its end.
/// </summary>
internal sealed class SvantekCursor(DataSource source) : RowCursor
{
    private readonly TextCursor _lines = new(source, ',');
    private string? _profile;
    private string _detector = "";
    private int _percentiles;
    private string[] _cells = [];
    private string _time = "";

    public override double Progress => _lines.Progress;

    public override ReadOnlySpan<char> this[int column] => (uint)column < (uint)Count ? _cells[column] : [];

    public static bool Recognises(DataSource source)
    {
        const int MostSettings = 400;
        using var lines = new TextCursor(source, DelimitedText.None);
        while (lines.Next() && lines.Line <= MostSettings)
        {
            if (lines[0].StartsWith("// SLM results, profile", StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }

    public override bool Next()
    {
        while (_lines.Next())
        {
            switch (_lines.ToRow().Cells)
            {
                case [var label, "A", var detector] when _profile is null && label.StartsWith("// Profile ", StringComparison.Ordinal):
                    (_profile, _detector) = (label[^1..], detector[..Math.Min(1, detector.Length)]);
                    break;
                case ["// Statistical levels", .. var levels]:
                    _percentiles = levels.Length;
                    break;
                case ["// SLM results", var profile, .. var results] when profile == $"profile {_profile}":
                    return Give(["End time", .. results.SelectMany(Names)]);
                case ["DT", var date, var time, ..]:
                    _time = $"{date} {time}";
                    break;
                case [var profile, .. var values] when profile == $"P{_profile}":
                    return Give([_time, .. values]);
            }
        }

        return _profile is not null ? false : throw new InputException(
            $"{source.Name}: no profile is A-weighted. Set one to A on the meter.");
    }

    public override void Dispose()
    {
        _lines.Dispose();
        base.Dispose();
    }

    private IEnumerable<string> Names(string result) => result switch
    {
        "TIME" => ["Duration (s)"],
        "LEQ" => ["LAeq"],
        "MAX" or "MIN" => [$"LA{_detector}{result}"],
        "Lnn" => Enumerable.Repeat("%", _percentiles),
        _ => [result],
    };

    private bool Give(string[] cells)
    {
        (_cells, Count, Line) = (cells, cells.Length, _lines.Line);
        return true;
    }
}

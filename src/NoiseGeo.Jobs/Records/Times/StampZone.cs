namespace NoiseGeo.Jobs.Records.Times;

/// <summary>The zone of each stamp in one column: its own, else its heading's, else that of a column of zones, else a title's.</summary>
internal sealed class StampZone
{
    private readonly TableZones _table;
    private readonly ZoneConverter _converter;
    private readonly WrittenZone? _inHeading;
    private readonly WrittenZone? _inTitle;

    public StampZone(TableZones table, string heading, ZoneConverter converter)
    {
        _table = table;
        _converter = converter;
        _inHeading = HeadingZone.Of(heading);
        _inTitle = HeadingZone.SaysLocal(heading) ? null : table.InTitle;
    }

    /// <summary>The zone of a row's stamp; null when nothing gives one, and it is on the site's clock.</summary>
    /// <param name="own">The zone written in the stamp.</param>
    /// <param name="cell">The row's cell in the column of zones.</param>
    /// <param name="line">The row's line, for errors.</param>
    public WrittenZone? Of(WrittenZone? own, ReadOnlySpan<char> cell, long line)
    {
        var stated = own ?? _inHeading;
        var beside = _table.Column >= 0 ? _table.InCell(cell, line) : _inTitle;

        // Beside a stamp that is in UTC, such as a Unix time, a zone tells the site's clock.
        if (stated is { IsUtc: true } && beside is { IsUtc: false })
        {
            _converter.AssumeSite(beside);
        }

        return stated ?? beside;
    }
}

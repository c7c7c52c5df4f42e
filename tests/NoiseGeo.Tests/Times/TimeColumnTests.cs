using NoiseGeo.Jobs.Records.Times;
using NoiseGeo.Times;

namespace NoiseGeo.Tests.Times;

public class TimeColumnTests
{
    [TestCase("2025-03-21 13:05:09")]
    [TestCase("2025-03-21T13:05:09+01:00")]
    [TestCase("2025/03/21 13:05:09.000")]
    [TestCase("2025-03-21, 13:05:09")]
    [TestCase("21/03/2025 13:05:09")]
    [TestCase("21-3-25 13h05m09s")]
    [TestCase("21.03.2025 13.05.09")]
    [TestCase("3/21/2025 1:05:09 PM")]
    [TestCase("Fri, 21 Mar 2025 13:05:09 GMT")]
    [TestCase("March 21, 2025 1:05:09 p.m.")]
    [TestCase("sexta-feira, 21 de março de 2025 13:05:09")]
    [TestCase("21-mar-25 13:05:09")]
    [TestCase("13:05:09 21/03/2025")]
    [TestCase("(2025-03-21 13:05:09.000)")]
    [TestCase("2025-03-21 13:05:09 CET")]
    [TestCase("20250321_130509")]
    [TestCase("20250321130509")]
    [TestCase("45737,54524306")]
    [TestCase("1742562309")]
    public void Every_spelling_gives_the_same_time(string text) => Parse(text).Should().Equal(new DateTime(2025, 3, 21, 13, 5, 9));

    [TestCase("55.3")]
    [TestCase("55 56 57")]
    [TestCase("Total")]
    [TestCase("10:75")]
    [TestCase("2025-02-30")]
    [TestCase("2025-03-21 25:00")]
    public void Other_text_is_refused_with_its_place(string text) =>
        FluentActions.Invoking(() => Parse(text)).Should().Throw<InputException>().WithMessage($"line 1*{text}*");

    [TestCase("2025-03-21T10:00-03:00", -3)]
    [TestCase("10:00:00-03:00", -3)]
    [TestCase("10:00-11:00 UTC", 0)]
    [TestCase("10:00-11:00", null)]
    [TestCase("10h – 11h", null)]
    public void A_dash_after_the_minutes_begins_an_offset_or_the_end_of_a_span(string text, int? offset)
    {
        TimeText.TryParse(text, out var time).Should().BeTrue();
        (time.TimeOfDay, time.Zone?.Rules?.MinOffset.ToTimeSpan().Hours).Should().Be((TimeSpan.FromHours(10), offset));
    }

    [Test]
    public void Midnight_has_three_spellings() =>
        Parse("2025-03-21 24:00", "2025-03-22 12:00 AM", "2025-03-22").Should().AllBeEquivalentTo(new DateTime(2025, 3, 22));

    [TestCase("03/04/2025 10:00", "03/04/2025 11:00")]
    [TestCase("01/02/2025", "01/03/2025")]
    public void An_order_that_nothing_settles_is_refused_and_the_option_named(string first, string second) =>
        FluentActions.Invoking(() => Parse(first, second)).Should().Throw<InputException>().WithMessage("*ambiguous*--date-order dmy*");

    [TestCase("03/04/2025 23:00", "13/04/2025 00:00", 4)]
    [TestCase("03/04/2025 23:00", "04/04/2025 00:00", 4)]
    [TestCase("03/04/2025 23:00", "03/05/2025 00:00", 3)]
    [TestCase("03.04.2025 23:00", "03.04.2025 23:30", 4)]
    [TestCase("25/04/03 23:00", "25/04/04 00:00", 4)]
    public void A_later_date_or_a_midnight_settles_the_order(string first, string second, int month) =>
        Parse(first, second)[0].Should().Be(new DateTime(2025, month, 7 - month, 23, 0, 0));

    [Test]
    public void The_short_cut_agrees_with_the_general_parser([Values("2025-03-21 13:05:09", "13:05:09")] string plain)
    {
        foreach (var (at, letter) in Enumerable.Range(0, plain.Length).SelectMany(at => "0123469 -/:Tx".Select(letter => (at, letter))))
        {
            var text = plain[..at] + letter + plain[(at + 1)..];
            (TimeText.TryParse(text, out var quick), quick).Should().Be((TimeText.TryParseAny(text, out var general), general), text);
        }
    }

    [Test]
    public void The_option_settles_the_order() =>
        TimeColumn.OfOption("--start", ["03/04/2025"], DateOrder.Mdy)[0].Clock.Should().Be(new DateTime(2025, 3, 4));

    private static DateTime[] Parse(params string[] cells) =>
        Array.ConvertAll(TimeColumn.OfOption("line 1", cells, DateOrder.Auto), time => time.Clock);
}

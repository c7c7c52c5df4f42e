using System.Globalization;
using System.Text;
using ClosedXML.Excel;
using CsCheck;
using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Measuring;
using NoiseGeo.Jobs.Measuring.Logs;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Measurement;

/// <summary>
/// Each log holds samples of 60, 70 and 50 dB, whose energy mean is 10 lg(11,100,000 / 3) = 65.68 dB. The layouts are invented.
/// </summary>
internal sealed class LogFormatTests : MeasureFixture
{
    private const double Mean = 65.68;

    [TestCase("time,LAeq\n2025-03-21 10:00:00,60\n2025-03-21 10:00:01,70\n2025-03-21 10:00:02,50\n")]
    [TestCase("2025-03-21T10:00:00,60\r2025-03-21T10:00:01,70\r2025-03-21T10:00:02,50")]
    [TestCase(
        "Ponto 1, jardim\r\n\r\nData;Hora;Nível (dB(A))\r\n21/03/2025;10:00:00;60,0\r\n;10:00:01;70,0\r\n\r\n"
        + ";10:00:02;50,0\r\nMédia;;65,7\r\n")]
    [TestCase(
        "\"Time\",\"Leq, dB\"\n\"Mar 21, 2025 10:00:00\",\"60,0\"\n\"Mar 21, 2025 10:00:01\",\"70,0\"\n"
        + "\"Mar 21, 2025 10:00:02\",\"50,0\"\n")]
    [TestCase("datetime LAeq\n3/21/2025 10:00:00 AM 60\n3/21/2025 10:00:01 AM 70\n3/21/2025 10:00:02 AM 50\n")]
    [TestCase(
        "Start time;2025-03-21 10:00:00\nGain;20\nTime;LAFmax;LCeq;LAeq;LAF90\n10:00:00;80;81;60;40\n10:00:01;80;82;70;40\n"
        + "10:00:02;80;83;50;40\n")]
    [TestCase("Start,2025-03-21 10:00:00\nt (s),SPL\n0,60\n1,70\n2,50\n")]
    [TestCase("time,LAeq,LAeq 1s\n2025-03-21 10:00:00,60,60\n2025-03-21 10:00:01,67.4,70\n2025-03-21 10:00:02,65.7,50\n")]
    [TestCase("time,LAeq_cumulative,LAeq_1s\n45737.416666667,1,60\n45737.416678241,2,70\n45737.416689815,3,50\n")]
    [TestCase("time,LAeq\n2025-03-21 10:00:00,60\n2025-03-21 10:00:01,70\n2025-03-21 10:00:02,50\n2025-03-21 10:00:00,65.7\n")]
    [TestCase(
        "time,LAeq\n2025-03-21 10:00:00,60\n2025-03-21 10:00:01,70\n2025-03-21 10:00:02,50\nSummary\ntime,LAeq\n2025-03-21 10:00:03,99\n")]
    [TestCase("time,LAeq\n2025-03-21 10:00:00,60\ntime,LAeq\n2025-03-21 10:00:01,70\nPaused\n2025-03-21 10:00:02,50\nLmax,70\n,65.7\n")]
    [TestCase("time,LAeq\n2025-03-21 10:00:02,50\n2025-03-21 10:00:01,70\n2025-03-21 10:00:00,60\n")]
    [TestCase(
        "Overall results\ntime,LAeq\n2025-03-21 10:00:00,65.7\nLog\ntime,LAeq\n2025-03-21 10:00:00,60\n2025-03-21 10:00:01,70\n"
        + "2025-03-21 10:00:02,50\n")]
    [TestCase("Start date: 21.03.2025\nStart time: 10:00:00\nTime;LAeq\n00:00:00;60\n00:00:01;70\n00:00:02;50\n")]
    [TestCase(
        "// Profile 1, C, FAST\n// Profile 2, A, FAST\n// Statistical levels, 10, 90\n// SLM results, profile 1, TIME, SPL, LEQ, Lnn, OVL\n"
        + "// SLM results, profile 2, TIME, SPL, LEQ, Lnn, OVL\n// Record No, 1\nDT, 21/03/2025, 10:00:01\nP1, 1, 80, 81, 82, 83, 0\n"
        + "P2, 1, 55, 60, 65, 45, 0\nDT, 21/03/2025, 10:00:02\nP2, 1, 55, 70, 75, 45, 0\nDT, 21/03/2025, 10:00:03\n"
        + "P2, 1, 55, 50, 55, 45, 0\n")]
    [TestCase("Period:\tTime:\tL_Ceq\tL_Aeq over 1 s\n0\t(2025-03-21 10:00:00.000)\t70\t60\n1\t(2025-03-21 10:00:01.000)\t90\t70\n"
        + "2\t(2025-03-21 10:00:02.000)\t60\t50\n")]
    [TestCase("Date (dd/mm/yy),Time,Run time,LAeq\n21/03/25,10:00:00,00:00:01,60\n21/03/25,10:00:01,00:00:02,70\n"
        + "21/03/25,10:00:02,00:00:03,50\n")]
    [TestCase("time,LAeq,state,note\n2025-03-21 10:00:00,60,Running,traffic noise\n2025-03-21 10:00:01,70,Running,noise of works\n"
        + "2025-03-21 10:00:02,50,Running,traffic noise\n")]
    [TestCase("time,quantity,value\n2025-03-21 10:00:00,LAFmax,80\n2025-03-21 10:00:00,LAeq,60\n2025-03-21 10:00:01,LAeq,70\n"
        + "2025-03-21 10:00:01,LAFmax,80\n2025-03-21 10:00:02,LAeq,50\n")]
    [TestCase("# meter X\n# time level\n2025-03-21T10:00:00 60.0\n2025-03-21T10:00:01 70.0\n2025-03-21T10:00:02 50.0\n")]
    [TestCase("End time,LAeq\n2025-03-21 10:00:01,60\n2025-03-21 10:00:02,70\n2025-03-21 10:00:03,50\n")]
    [TestCase("Start Time,Duration,LAeq\n2025-03-21 10:00:00,00:00:03,65.7\n2025-03-21 10:00:00,00:00:01,60\n"
        + "2025-03-21 10:00:01,00:00:01,70\n2025-03-21 10:00:02,00:00:01,50\n")]
    [TestCase(
        "CSV\nAddress,Start Time,Measurement Time,Leq,LE,Lmax,Lmin,LN1,Over,Under\n"
        + "1,2025/03/21 10:00:00,00d 00:00:01.0, 60.0,61,62,40,45,----,----\n"
        + "2,2025/03/21 10:00:01,00d 00:00:01.0, 70.0,61,72,40,45,----,----\n"
        + "3,2025/03/21 10:00:02,00d 00:00:01.0, 50.0,61,62,40,45,----,----\n")]
    [TestCase("Record #,Record Type,Date,Time,LAeq,LApeak,OVLD\n1,Run,2025-03-21,10:00:00,,,\n2,,2025-03-21,10:00:00,60,90,No\n"
        + "3,,2025-03-21,10:00:01,70,90,No\n4,,2025-03-21,10:00:02,50,90,No\n5,Stop,2025-03-21,10:00:03,,,\n")]
    [TestCase(";;P1 (C, Fast);P2 (A, Fast)\nNo.;Date & time;Leq [dB];Leq [dB]\n1;21.03.2025 10:00:00;75,0;60,0\n"
        + "2;21.03.2025 10:00:01;79,0;70,0\n3;21.03.2025 10:00:02;71,0;50,0\n")]
    [TestCase("StartTime:21-03-2025,10:00:00\nMax:70.00 @ 21-03-2025,10:00:01 dBA\nAverage:60.00\nSample Rate:1\n"
        + "21-03-2025,10:00:00, 60.00, dBA\n21-03-2025,10:00:01, 70.00, dBA\n21-03-2025,10:00:02, 50.00, dBA\n")]
    [TestCase(
        "Place\tDate\tTime\tValue\tUnit\n1\t2025/3/21\t10:00:00\t00060.0\tdB\n2\t2025/3/21\t10:00:01\t00070.0\tdB\n"
        + "3\t2025/3/21\t10:00:02\t00050.0\tdB\n")]
    [TestCase("Start date;Start time;End date;End time;LAeq,1s;Temp;Wind dir\n21-Mar-25;10:00:00;21-Mar-25;10:00:01;60 dB;18;200\n"
        + "21-Mar-25;10:00:01;21-Mar-25;10:00:02;70 dB;18;200\n21-Mar-25;10:00:02;21-Mar-25;10:00:03;50 dB;18;200\n")]
    [TestCase("timestamp,dBA,battery level\n1742551200,60,90\n1742551201,70,90\n1742551202,50,90\n")]
    [TestCase("year,month,day,hour,minute,second,LAeq\n2025,3,21,10,0,0,60\n2025,3,21,10,0,1,70\n2025,3,21,10,0,2,50\n")]
    public void A_stamped_log_gives_its_samples_and_nothing_else(string text)
    {
        Measure(text).ShouldSucceed();
        Level("laeq").Should().Be(Mean);
        Level("ld").Should().Be(Mean);
        ((int)FirstLog["samples"]!).Should().Be(3);
        ((DateTime)FirstLog["start"]!).Should().Be(Friday.AddHours(10));
    }

    [TestCase("60\n70\n50\n")]
    [TestCase("60,0\n70,0\n50,0")]
    [TestCase("Trem 3, ponto 1\n60,0\n70,0\n50,0\n")]
    [TestCase("Li dB(A)\n60.0\n70.0\n50.0\nLAeq\n65.7\n")]
    [TestCase("60.0, 70.0, 50.0\n")]
    [TestCase("60,0 70,0\n50,0\n")]
    [TestCase("60,70,50")]
    [TestCase("leitura;Li\n1;60,0\n2;70,0\n3;50,0\nLAeq;65,7\n")]
    [TestCase("n,LAeq\n1,60\n2,70\n3,50\n")]
    [TestCase("date,LAeq\n2025-03-21,60\n2025-03-21,70\n2025-03-21,50\n")]
    [TestCase("1\t60\n2\t70\n3\t50\n")]
    [TestCase("leitura\t1\t2\nLi\t60,0\t70,0\nleitura\t3\nLi\t50,0\n")]
    public void A_bare_list_gives_LAeq_and_no_period(string text)
    {
        Measure(text).ShouldSucceed();
        Level("laeq").Should().Be(Mean);
        Level("ld").Should().BeNull();
    }

    // 60 dB in each octave from 63 Hz to 8 kHz is 66.99 dB(A); eight A-weighted bands of 60 dB are 69.03.
    [TestCase("time,63,125,250,500,1000,2000,4000,8000\n10:00:00,60,60,60,60,60,60,60,60\n10:00:01,60,60,60,60,60,60,60,60\n", 66.99)]
    [TestCase("time,LZeq 63Hz,LZeq 125Hz,LZeq 250Hz,LZeq 500Hz,LZeq 1kHz,LZeq 2kHz,LZeq 4kHz,LZeq 8kHz\n10:00:00,60,60,60,60,60,60,60,60\n",
        66.99)]
    [TestCase("time,LAeq_63,LAeq_125,LAeq_250,LAeq_500,LAeq_1k,LAeq_2k,LAeq_4k,LAeq_8k\n10:00:00,60,60,60,60,60,60,60,60\n", 69.03)]
    [TestCase("time,L63,L125,L250,L500,L1000,L2000,L4000,L8000,L10,L90\n10:00:00,60,60,60,60,60,60,60,60,70,50\n", 66.99)]
    [TestCase("time,63 Hz,125 Hz,250 Hz,500 Hz,1 kHz,2 kHz,4 kHz,8 kHz,LAeq\n10:00:00,60,60,60,60,60,60,60,60,67.2\n", 67.2)]
    [TestCase("Hz;LZFmax;LZeq\n63;70;60\n125;70;60\n250;70;60\n500;70;60\n1k;70;60\n2k;70;60\n4k;70;60\n8k;70;60\n", 66.99)]
    [TestCase("Hz;dB(A)\n63;60\n125;60\n250;60\n500;60\n1000;60\n2000;60\n4000;60\n8000;60\n", 69.03)]
    [TestCase("63,60\n125,60\n250,60\n500,60\n1000,60\n2000,60\n4000,60\n8000,60\n", 66.99)]
    public void Bands_give_a_spectrum_and_where_need_be_LAeq(string text, double expected)
    {
        Measure(text).ShouldSucceed();
        Level("laeq").Should().Be(expected);
        ((double)Work.Summary["spectrum"]!["1000"]!).Should().Be(60);
    }

    [Test]
    public void A_workbook_is_read_from_its_sheet_of_samples()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Summary").Cell(1, 1).InsertData(new object[][] { ["LAeq", 65.7], ["Site", "garden"] });
        book.AddWorksheet("History").Cell(2, 1).InsertData(new object[][]
        {
            ["Date", "Time", "LAeq"], [Friday, new TimeSpan(10, 0, 0), 60], [Friday, new TimeSpan(10, 0, 1), 70],
            [Friday, new TimeSpan(10, 0, 2), 50],
        });
        book.SaveAs(Work.PathOf("log.xlsx"));
        Work.Job("measure", "--log", Work.PathOf("log.xlsx")).ShouldSucceed();
        Level("ld").Should().Be(Mean);
    }

    [Test]
    public void A_log_in_UTF_16_is_read()
    {
        Work.Job(
            "measure", "--log", Work.Text("log.txt", "Hora\tNível\n10:00\t60\n10:01\t70\n10:02\t50\n", Encoding.Unicode)).ShouldSucceed();
        Level("ld").Should().Be(Mean);
    }

    [TestCase("", "empty")]
    [TestCase("time,LAeq\n", "no usable level")]
    [TestCase("time,LAeq\n10:00,-.-\n10:01,-.-\n", "no usable level")]
    [TestCase("time,LAeq\n10:00,553\n10:01,601\n", "no usable level")]
    [TestCase("time,temperature\n10:00,18\n10:01,19\n", "no usable level")]
    [TestCase("time,LAFmax,L90\n10:00,80,40\n10:01,81,41\n", "--level-field")]
    [TestCase("10:00,80,40\n10:01,81,45\n", "--level-field")]
    [TestCase("time,LCeq\n10:00,60\n10:01,70\n", "C-weighted")]
    [TestCase("Frequency weighting: C\ntime,Leq\n10:00,60\n10:01,70\n", "C-weighted")]
    [TestCase("time,level,unit\n10:00,60,dBC\n10:01,70,dBC\n", "C-weighted")]
    [TestCase("time,level (Pa)\n10:00,20\n10:01,30\n", "not a sound level in dB")]
    [TestCase("time,level\n10:00,0.02\n10:01,0.05\n10:02,0.03\n", "not a sound level in dB")]
    [TestCase("time,LAeq\n10:00,60\n10:01,7o\n10:02,60\n", "line 3")]
    [TestCase("time,LAeq\n10:00,6o\n10:01,70\n10:02,60\n", "line 2")]
    [TestCase("time,LAeq\n10:00,60\n10:61,70\n10:02,60\n", "line 3")]
    [TestCase("60\n7o\n60\n", "line 2")]
    [TestCase("Hz;Total;Residual\n125;60;50\n250;60;50\n500;60;50\n1000;60;50\n2000;60;50\n4000;60;50\n", "several spectra")]
    [TestCase("date,time,LAeq\n2025-03-21,1058,60\n2025-03-21,1059,70\n2025-03-21,1100,50\n", "not a time of day")]
    [TestCase("Li\nabout 60\n70\n60\n", "line 2")]
    [TestCase("time,LAeq\n10:00:00,60,5\n10:00:01,70,5\n", "semicolons")]
    [TestCase("time,LAeq\n28:00.0,60\n28:01.0,70\n", "lost their hours")]
    [TestCase("time,LAeq\n03/04/2025 10:00,60\n03/04/2025 10:01,70\n", "--date-order")]
    [TestCase("point,time,LAeq\nP1,10:00,60\nP2,10:00,70\n", "more than one point")]
    [TestCase("time,63,125,250,1000,2000,4000,8000\n10:00,60,60,60,60,60,60,60\n", "500 Hz band")]
    [TestCase("time,63,125,250,500,1000\n10:00,60,60,60,60,60\n", "bands are missing")]
    [TestCase("time,125,250,500,1000,2000,4000\n10:00,60,60,60,60,60,60\n10:01,60,60,,60,60,60\n", "line 3: the band '500'")]
    public void A_log_that_cannot_be_trusted_is_refused_by_place(string text, string message)
    {
        Measure(text).ShouldRefuse("log.csv", message);
        Directory.Exists(Work.Out).Should().BeFalse();
    }

    [Test]
    public void A_damaged_log_is_read_or_refused_and_never_crashes()
    {
        string[] logs =
        [
            "Start: 2025-03-21 10:00\nDate;Time;Duration;LAeq;LAFmax;Wind\n21/03/2025;10:00:00;1;60,0;70;1\n"
                + "21/03/2025;10:00:01;1;70,0;75;6\n21/03/2025;10:00:02;1;50;60;1\nTotal;;3;65,7;75;\n",
            ",LZeq\nt (s),63,125,250,500,1000,2000,4000\n0,1,2,3,4,5,6,70\n1,1,2,3,4,5,6,70\n2,1,2,3,4,5,6,70\n",
            "Li\n60,0\n70,0\n50,0\n",
            "start,end,dBA\n2025-03-21T10:00Z,2025-03-21T10:01Z,60\n2025-03-21T10:01Z,2025-03-21T10:02Z,70\n",
        ];
        string[] pieces = ["", "\n", ",", ";", " ", "\"", "0", "99999999", "-", ":", "e9", "#", "LAeq", "Total\n"];
        var random = new Random(7);
        for (var trial = 0; trial < 400; trial++)
        {
            var text = logs[trial % logs.Length];
            for (var damage = random.Next(1, 4); damage > 0 && text.Length > 0; damage--)
            {
                var at = random.Next(text.Length);
                text = text[..at] + pieces[random.Next(pieces.Length)]
                    + text[Math.Min(text.Length, at + random.Next(random.Next(1, 30)))..];
            }

            var options = new MeasureOptions { Log = Work.Text("log.csv", text), Out = Work.Out };
            var context = new JobContext("measure", options, null, default);
            var failure = Record(() =>
                new PointReader(new SurveyPoint("", options), null, context, (_, _) => { })
                    .Assess().Levels.LAeq.Should().BeInRange(0, 200));
            (failure is null or InputException).Should().BeTrue("{0} should be read or refused, and gave {1}", text, failure);
        }

        static Exception? Record(Action read)
        {
            try
            {
                read();
                return null;
            }
            catch (Exception failure)
            {
                return failure;
            }
        }
    }

    [Test]
    public void Options_settle_what_the_file_leaves_open()
    {
        Measure("03/04/2025 10:00,80,60\n03/04/2025 10:01,81,70\n03/04/2025 10:02,82,50\n", "--level-field", "3", "--date-order", "mdy")
            .ShouldSucceed();
        Level("laeq").Should().Be(Mean);
        ((string?)Work.Summary["days"]![0]!["date"]).Should().Be("2025-03-04");
    }

    [Test]
    public void The_quick_number_parser_agrees_with_the_framework_s() => Gen.Select(Gen.Double[0, 200], Gen.Int[0, 16])
        .Sample((number, decimals) => number.ToString($"F{decimals}", CultureInfo.InvariantCulture) is var text
            && LogCells.Number(text) == double.Parse(
                text, CultureInfo.InvariantCulture) && LogCells.Number(text.Replace('.', ',')) == LogCells.Number(text), iter: 5000);

    [TestCase("2026-02-06_SLM_001_123_Log.txt", 91.0, 0.05, 30)]
    [TestCase("2026-02-06_SLM_001_123_Report.txt", 91.0, 0.001, 1)]
    [TestCase("sentry_example.csv", 75.78, 0.001, 1800)]

    // 79.2 dB in every third, and the A-weighting's sum over them, 11.9 dB, give 91.1.
    [TestCase("2026-02-06_SLM_001_RTA_3rd_Log.txt", 91.1, 0.05, 30)]
    [TestCase("2026-02-06_SLM_001_RTA_3rd_Report.txt", 91.1, 0.05, 1)]
    public void Real_logs_need_no_option(string file, double laeq, double tolerance, int samples)
    {
        Work.Job(
            "measure", "--log", SharedData.PathOf($"data/meter-logs/{file}")).ShouldSucceed().Error.Should().NotContain("--level-field");
        Level("laeq").Should().BeApproximately(laeq, tolerance);
        Level("lden").Should().BeNull();
        ((int)FirstLog["samples"]!).Should().Be(samples);
        ((DateTime)FirstLog["start"]!).TimeOfDay.Should().Be(samples == 1800 ? new TimeSpan(9, 28, 0) : new TimeSpan(11, 19, 44));
    }

    [Test]
    public void Eleven_real_days_give_their_period_levels()
    {
        Work.Job("measure", "--log", SharedData.PathOf("data/meter-logs/test_data_laeq1m.csv")).ShouldSucceed();
        new[] { Level("ld"), Level("le"), Level("ln"), Level("lden") }.Should().Equal(51.68, 49.86, 49.22, 55.99);
    }
}

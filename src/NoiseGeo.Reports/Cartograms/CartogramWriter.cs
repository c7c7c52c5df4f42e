using NoiseGeo.Reports.Drawing;
using NoiseGeo.Reports.Pdf;

namespace NoiseGeo.Reports.Cartograms;

/// <summary>Writes cartograms as vector PDF and as PNG.</summary>
internal static class CartogramWriter
{
    /// <summary>The size that section 3.6 of the Directrizes recommends a PDF not to exceed.</summary>
    public const long MaxBytes = 5_000_000;

    private const double PngDpi = 150;

    /// <summary>The whole area on one A3 page, then the exposure chart and tables on A4.</summary>
    public static void WriteOverview(string path, Cartogram map)
    {
        var (layout, view) = PageLayout.Overview(map.Ground);
        WriteWithinLimit(path, map, [view], (report, page) =>
        {
            AddMap(report, map, layout, page, []);
            AddExposure(report, map);
        });
    }

    public static void WritePicture(string path, Cartogram map)
    {
        var (layout, view) = PageLayout.Overview(map.Ground);
        PngCanvas.Write(path, PageLayout.Width, PageLayout.Height, PngDpi, canvas => Draw(canvas, map, layout, view, []));
    }

    /// <summary>A3 sheets at a scale, in as many files as the size limit needs. Each file is named for its first and last sheet.</summary>
    public static List<string> WriteSheets(Func<int, int, string> pathOf, Cartogram map, double scale, CancellationToken cancellation)
    {
        var (layout, sheets) = PageLayout.Sheets(map, scale);
        var paths = new List<string>();
        if (sheets.Count > 0)
        {
            Write(0, sheets.Count);
        }

        return paths;

        void Write(int first, int count)
        {
            cancellation.ThrowIfCancellationRequested();
            var path = pathOf(first + 1, first + count);
            var size = WriteWithinLimit(
                path, map, sheets.GetRange(first, count), (report, page) => AddMap(report, map, layout, page, sheets));
            if (size <= MaxBytes || count == 1)
            {
                paths.Add(path);
                return;
            }

            File.Delete(path);
            var each = (int)Math.Ceiling(count / Math.Ceiling(1.3 * size / MaxBytes));
            for (var done = 0; done < count; done += each)
            {
                Write(first + done, Math.Min(each, count - done));
            }
        }
    }

    // A single map that is too large is drawn again with less detail.
    private static long WriteWithinLimit(string path, Cartogram map, List<MapView> views, Action<PdfReport, MapView> add)
    {
        for (var coarsening = 1; ; coarsening *= 2)
        {
            PdfReport.Write(path, map.Title, decimalComma: true, report =>
                views.ForEach(view => add(report, view with { Detail = view.Detail * coarsening })));
            var size = new FileInfo(path).Length;
            if (size <= MaxBytes || views.Count > 1 || coarsening >= 16)
            {
                return size;
            }
        }
    }

    private static void AddMap(PdfReport report, Cartogram map, PageLayout layout, MapView view, IReadOnlyList<MapView> sheets) =>
        report.Page(PageLayout.Width, PageLayout.Height, canvas => Draw(canvas, map, layout, view, sheets));

    private static void Draw(Canvas canvas, Cartogram map, PageLayout layout, MapView view, IReadOnlyList<MapView> sheets)
    {
        MapFrame.Draw(canvas, map, view);
        new MapPanel(canvas, map, view, sheets).Draw(layout);
    }

    private static void AddExposure(PdfReport report, Cartogram map)
    {
        if (map.Tables.Count == 0)
        {
            return;
        }

        report.Title($"Exposição ao ruído – {map.AreaName}");
        report.Paragraph($"{map.Subject}, indicador {map.Indicator}.");
        if (map.Residents.Count > 0)
        {
            report.Heading($"Residentes por classe de {map.Indicator}, em dB(A), na fachada mais exposta");
            report.Figure(190, (canvas, box) => ExposureChart.Draw(canvas, box, map));
        }

        foreach (var table in map.Tables)
        {
            report.Table(table);
        }
    }
}

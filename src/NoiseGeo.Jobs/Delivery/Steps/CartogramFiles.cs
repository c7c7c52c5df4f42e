using System.Collections.Concurrent;
using NetTopologySuite.Geometries;
using Newtonsoft.Json.Linq;
using NoiseGeo.Acoustics;
using NoiseGeo.Jobs.Delivery.Studies;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Reports.Cartograms;
using NoiseGeo.Reports.Tables;

namespace NoiseGeo.Jobs.Delivery.Steps;

/// <summary>Puts together and writes the cartogram of each source and indicator. All show the same ground at the same scale.</summary>
internal sealed class CartogramFiles
{
    private readonly Study _study;
    private readonly ApaTables _tables;
    private readonly bool _isHatched;
    private readonly Envelope _ground = new();
    private readonly ConcurrentQueue<long> _sizes = [];

    public CartogramFiles(Study study, Residence residence, StudyOptions options, CartogramSettings settings, ApaTables tables)
    {
        (_study, _tables, _isHatched) = (study, tables, settings.Hatch);
        Places = settings.Places is not null
            ? PlaceNames.Of(study.Adopt(Layers.Read(settings.Places, study.Context)), settings.PlaceField, "--place-field")
            : residence.ParishLayer is { } parishes ? PlaceNames.Of(parishes, options.ParishField, "--parish-field") : [];
        foreach (var band in study.Total.Maps.SelectMany(map => map.Trace().Bands))
        {
            _ground.ExpandToInclude(band.Shape.EnvelopeInternal);
        }

        Places.RemoveAll(place => !_ground.Contains(place.X, place.Y));
        if (Places.Count == 0)
        {
            study.Context.Note(
                "The cartograms have no place names, which section 3.6 of the Directrizes asks for. Give --places or --parishes.");
        }

        OverviewScale = PageLayout.Overview(_ground).View.Scale;
        SheetScale = settings.Scale ?? (settings.Sheets ? MapFacts.RequirementsOf(study.Facts.Kind).SheetScale : null);
    }

    public List<PlaceName> Places { get; }

    public double OverviewScale { get; }

    public int? SheetScale { get; }

    /// <summary>The size in bytes of the largest PDF written so far.</summary>
    public long LargestPdf => _sizes.DefaultIfEmpty().Max();

    public static IEnumerable<PlannedFile> Plan(StudyPlan plan, CartogramSettings settings) =>
        from source in plan.All
        from indicator in source.Indicators
        let name = NameOf(source == plan.Total ? null : source.Key, indicator)
        let sheets = PlannedFile.If(settings.Sheets || settings.Scale is not null, PlannedFile.Perhaps($"{name}_sheets_*.pdf"))
        from file in sheets.Append($"{name}.pdf").Append($"{name}.png")
        select file;

    /// <summary>The work, as steps that can run side by side. PDFs are made one at a time, so they are all one step.</summary>
    public IEnumerable<Action> Steps(Func<string, string> pathOf)
    {
        var maps = _study.All.SelectMany(source => source.Maps.Select(map => (
            Name: NameOf(source == _study.Total ? null : source.Key, map.Indicator),
            Cartogram: new Lazy<Cartogram>(() => Compose(source, map))))).ToList();
        yield return () => maps.ForEach(map => WritePdfs(pathOf, map.Name, map.Cartogram.Value));
        foreach (var (name, cartogram) in maps)
        {
            yield return () => CartogramWriter.WritePicture(pathOf(name + ".png"), cartogram.Value);
        }
    }

    public JObject Results() => new()
    {
        ["overview_scale"] = OverviewScale,
        ["sheet_scale"] = SheetScale,
        ["largest_pdf_bytes"] = LargestPdf,
    };

    private static string NameOf(string? source, Indicator indicator) => source is null ? indicator.Key() : $"{source}_{indicator.Key()}";

    private void WritePdfs(Func<string, string> pathOf, string name, Cartogram cartogram)
    {
        _study.Context.Cancellation.ThrowIfCancellationRequested();
        List<string> paths = [pathOf(name + ".pdf")];
        CartogramWriter.WriteOverview(paths[0], cartogram);
        if (SheetScale is { } scale)
        {
            paths.AddRange(Remedies.Explaining(() => CartogramWriter.WriteSheets(
                (first, last) => pathOf($"{name}_sheets_{first:00}-{last:00}.pdf"), cartogram, scale, _study.Context.Cancellation)));
        }

        foreach (var file in paths.Select(path => new FileInfo(path)))
        {
            _sizes.Enqueue(file.Length);
            if (file.Length > CartogramWriter.MaxBytes)
            {
                _study.Context.Warn($"{file.Name} is over the 5 MB that APA recommends, even with less detail. Map a smaller --area.");
            }
        }
    }

    private Cartogram Compose(SourceMaps source, NoiseMap map)
    {
        var figures = _tables.Figures.Single(known => known.Caption == source.Caption && known.Indicator == map.Indicator);
        var counted = figures.People is not null;
        ReportTable?[] tables =
        [
            counted ? _tables.BySource(map.Indicator) : null,
            figures.Outside is not null && _study.Facts.Kind != MapKind.Agglomeration
                ? _tables.OutsideAgglomerations(source.Caption) : null,
            map.Indicator == Indicator.Lden ? _tables.AboveLevels(source.Caption) : null,
            _tables.Effects() is { Rows.Count: > 0 } effects ? effects : null,
            figures.Parishes.Count > 0 ? ApaTables.ByParish(figures) : null,
        ];
        var heading = _study.Facts.Kind switch
        {
            MapKind.Agglomeration or MapKind.Major => "Mapa estratégico de ruído",
            MapKind.Municipal => "Mapa municipal de ruído",
            _ => "Mapa de ruído",
        };
        return new Cartogram(heading, _study.Facts.RequireName(), source.Caption, map.Indicator, map.Trace(), _ground)
        {
            Facts = source.Describe(map, _study.Facts, _study.Crs),
            Buildings = _study.Footprints,
            Boundary = _study.Area,
            Places = Places,
            IsHatched = _isHatched,
            Tables = [.. tables.OfType<ReportTable>()],
            Residents = figures.People?.Residents[..^2] ?? [],
        };
    }
}

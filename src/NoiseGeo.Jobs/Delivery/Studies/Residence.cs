using NetTopologySuite.Geometries;
using NoiseGeo.Acoustics;
using NoiseGeo.Exposure;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Exposure;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Mapping;

namespace NoiseGeo.Jobs.Delivery.Studies;

/// <summary>People who are reported together.</summary>
/// <param name="Building">Their building's index; −1 for a subsection that has none.</param>
/// <param name="Residents">People, unrounded.</param>
/// <param name="Dwellings">Dwellings, unrounded.</param>
/// <param name="Parish">The parish's name or code; null if unknown.</param>
/// <param name="InAgglomeration">Whether they live in an agglomeration.</param>
internal sealed record Household(int Building, double Residents, double Dwellings, string? Parish, bool InAgglomeration);

/// <summary>Who lives where: in the area, in an agglomeration, in which parish. A building is where its interior point is.</summary>
internal sealed class Residence
{
    // Fewer residents than this round to none in a message.
    private const double FewestNamed = 0.05;

    private readonly Study _study;
    private readonly AreaClipper? _area, _agglomerations;
    private readonly ParishAreas? _parishes;

    public Residence(Study study, StudyOptions options)
    {
        _study = study;
        Agglomerations = options.Agglomerations is null ? null : study.ReadRegion(options.Agglomerations, mustOverlap: false);
        if (Agglomerations?.EnvelopeInternal.Intersects(study.Total.Grids[0].Noise.Extent) == false)
        {
            study.Context.Warn($"{options.Agglomerations} (--agglomerations) lies wholly outside the grids, so everybody is outside them.");
        }

        _area = study.Area is null ? null : new AreaClipper(study.Area);
        _agglomerations = Agglomerations is null ? null : new AreaClipper(Agglomerations);
        if (options.Parishes is not null)
        {
            ParishLayer = study.Adopt(Layers.Read(options.Parishes, study.Context));
            _parishes = new ParishAreas(ParishLayer, options.ParishField, study.Context);
        }

        Households = study.Town?.Population is { } population ? Locate(study.Town, population) : null;
    }

    public Geometry? Agglomerations { get; }

    public FeatureLayer? ParishLayer { get; }

    /// <summary>The residents of the study's area; null when the job has no residents.</summary>
    public IReadOnlyList<Household>? Households { get; }

    /// <summary>Whether it is known who lives in an agglomeration.</summary>
    public bool KnowsAgglomerations => Agglomerations is not null || _study.Facts.Kind == MapKind.Agglomeration;

    /// <summary>For whoever reports the people near major infrastructure who live outside the agglomerations.</summary>
    public void WarnIfAgglomerationsUnknown()
    {
        if (Households is not null && !KnowsAgglomerations && _study.Sources.Any(source => source.IsMajor))
        {
            _study.Context.Warn("--agglomerations is not given, so everybody near the major infrastructure counts as living outside them.");
        }
    }

    /// <summary>For whoever reports people by class, since the classes leave out those who have no level or no building.</summary>
    public void WarnOfUncounted()
    {
        foreach (var map in Households is null ? [] : _study.Total.Maps)
        {
            var residents = Count(map).Residents;
            (double Count, string Cause)[] uncounted =
            [
                (residents[^2], $"buildings that have no {map.Indicator} level"),
                (residents[^1], "subsections with no residential building"),
            ];
            foreach (var (count, cause) in uncounted.Where(group => group.Count >= FewestNamed))
            {
                _study.Context.Warn(
                    FormattableString.Invariant($"{count:0.#} of {residents.Sum():0.#} residents are in {cause}, and so in no class."));
            }
        }
    }

    /// <summary>The residents of buildings with no level, on the map that lacks most, and all the residents.</summary>
    public (double Lacking, double All) WithoutLevel() =>
        _study.Total.Maps.Select(map => Count(map).Residents).Max(residents => (residents[^2], residents.Sum()));

    /// <summary>For whoever reports people by parish.</summary>
    public void WarnOfUnknownParishes()
    {
        var lost = Households?.Where(household => household.Parish is null).ToList() ?? [];
        var residents = Tally.Of(lost.Select(household => household.Residents));

        // A census that is not INE's names no parish at all, and then no table of parishes is written.
        if (residents < FewestNamed || (ParishLayer is null && lost.Count == Households!.Count))
        {
            return;
        }

        var cause = ParishLayer is null
            ? "their subsection has no code of INE's, which would give it. Give the parishes with --parishes"
            : $"they live outside every named polygon of {ParishLayer.Source}. Check that it covers the whole area";
        _study.Context.Warn(FormattableString.Invariant($"{residents:0.#} residents are in no parish: {cause}."));
    }

    /// <summary>Counts some of the households by the level of their buildings on a map.</summary>
    public PeopleByClass Count(NoiseMap map, Func<Household, bool>? which = null) => Count(map, Households!.Where(which ?? (_ => true)));

    public static PeopleByClass Count(NoiseMap map, IEnumerable<Household> households)
    {
        var (classes, levels) = (LevelClasses.ForExposure(map.Indicator), map.Exposure!.Levels);
        Tally[] residents = new Tally[classes.Count + 2], dwellings = new Tally[classes.Count + 2];
        foreach (var household in households)
        {
            var rows = household.Building < 0 ? [classes.Count + 1] : levels[household.Building].ClassesOfResidents(classes);
            foreach (var row in rows)
            {
                residents[row].Add(household.Residents / rows.Length);
                dwellings[row].Add(household.Dwellings / rows.Length);
            }
        }

        return new PeopleByClass(classes, Array.ConvertAll(residents, sum => sum.Value), Array.ConvertAll(dwellings, sum => sum.Value));
    }

    private List<Household> Locate(Town town, Population population)
    {
        var needsPlace = _area is not null || _agglomerations is not null || _parishes is not null;
        var shares = town.IsShared
            ? population.EachPlacement().Select(
                share => (share.Building, (Subsection?)population.Subsections[share.Subsection], share.Residents, share.Dwellings))
            : Enumerable.Range(0, town.Count).Select(
                index => (index, population.SubsectionOf(index), population.Residents[index], population.Dwellings[index]));
        var unplaced = population.Unplaced.Select(index => population.Subsections[index])
            .Select(subsection => (-1, (Subsection?)subsection, subsection.Residents, subsection.Dwellings));
        var (households, elsewhere) = (new List<Household>(), default(Tally));
        foreach (var (building, subsection, residents, dwellings) in shares.Concat(unplaced))
        {
            // People with no geometry at all cannot be shown to live outside the area, so they stay in the books.
            var place = needsPlace ? (building < 0 ? subsection!.Area : town.Footprints[building])?.InteriorPoint.Coordinate
                : null;
            if (place is not null && _area?.Covers(place) == false)
            {
                elsewhere.Add(residents);
                continue;
            }

            var inAgglomeration = _agglomerations is null ? KnowsAgglomerations : place is not null && _agglomerations.Covers(place);
            households.Add(new Household(building, residents, dwellings, ParishOf(place, subsection), inAgglomeration));
        }

        if (elsewhere.Value > 0)
        {
            _study.Context.Warn(
                FormattableString.Invariant($"{elsewhere.Value:0.#} residents live outside --area and are left out of the tables."));
        }

        return households;
    }

    private string? ParishOf(Coordinate? place, Subsection? subsection) =>
        _parishes is null ? BgriCode.ParishOf(subsection?.Code) : _parishes.NameAt(place);
}

using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>Census features that have no code, such as the cells of a population grid. Each is an area of its own.</summary>
internal static class UncodedAreas
{
    // A whole number below this is more likely a count than a code.
    private const long LeastCode = 100_000;

    /// <summary>Names each after the middle of its extent, so that neither names nor ties depend on the order of the features.</summary>
    public static void Name(List<CensusArea> areas, string source, JobContext context)
    {
        var uncoded = areas.FindAll(area => area.Code == "");
        if (uncoded.Count == 0)
        {
            return;
        }

        foreach (var place in uncoded.GroupBy(PlaceOf))
        {
            var ordered = place.OrderBy(area => area.Shapes[0]).ThenBy(area => area.Residents).ThenBy(area => area.Dwellings);
            foreach (var (index, area) in ordered.Index())
            {
                area.Code = index == 0 ? place.Key : $"{place.Key} ({index + 1})";
            }
        }

        context.Note($"{source}: {uncoded.Count} features have no code. Each is an area of its own, named after its place.");
    }

    /// <summary>
    /// Warns of a field that behaves as a code: most features have a value of their own, and those that share one have the same
    /// residents. They are then likely the parts of one area, each with the total of all.
    /// </summary>
    public static void WarnOfUnreadCodes(RecordSet records, int residentsField, int dwellingsField, JobContext context)
    {
        var fields = Enumerable.Range(0, records.Headings.Count).Except([residentsField, dwellingsField]);
        var candidates = fields.Select(field => new Candidate(field)).ToList();
        var features = 0;
        foreach (var record in records.Records)
        {
            var residents = records.Count(record, residentsField) ?? 0;
            candidates.ForEach(candidate => candidate.Add(record, residents));
            candidates.RemoveAll(candidate => candidate.IsRefuted);
            features++;
        }

        var code = candidates.Find(candidate => candidate.Repeated > 0 && candidate.Values > 1 && candidate.Values * 2 >= features);
        if (code is not null)
        {
            var heading = records.Headings[code.Field];
            context.Warn(FormattableString.Invariant(
                $"{records.Source}: features with the same {heading} have the same residents, so {code.Repeated:0.#} people may be ")
                + $"counted twice. If they are parts of one area, give --code-field {heading}.");
        }
    }

    private static string PlaceOf(CensusArea area)
    {
        var middle = area.Shapes[0]?.EnvelopeInternal.Centre;
        return middle is null ? "no place" : FormattableString.Invariant($"x{middle.X:0} y{middle.Y:0}");
    }

    private sealed class Candidate(int column)
    {
        private readonly Dictionary<object, double> _residents = [];

        public int Field => column;

        /// <summary>How many different values it has.</summary>
        public int Values => _residents.Count;

        /// <summary>The residents of the features that repeat an earlier one's value.</summary>
        public double Repeated { get; private set; }

        public bool IsRefuted { get; private set; }

        public void Add(Record record, double residents)
        {
            var value = record[column];
            if (value is null or "")
            {
                return;
            }

            if (value is not (string or long and >= LeastCode))
            {
                IsRefuted = true;
            }
            else if (!_residents.TryAdd(value, residents))
            {
                IsRefuted = _residents[value] != residents;
                Repeated += residents;
            }
        }
    }
}

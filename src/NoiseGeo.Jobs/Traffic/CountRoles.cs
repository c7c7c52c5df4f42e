using System.Text.RegularExpressions;
using NoiseGeo.Jobs.Records;
using NoiseGeo.Jobs.Records.Times;

namespace NoiseGeo.Jobs.Traffic;

/// <summary>Gives each column of a table of counts its role: by its heading, by the user's word, or failing those by its cells.</summary>
internal sealed partial class CountRoles
{
    private readonly Table _table;
    private readonly IReadOnlyList<TableRow> _sample;
    private readonly JobContext _context;
    private readonly string?[] _roles;
    private readonly HashSet<string> _chosen = [];

    /// <param name="table">The table.</param>
    /// <param name="sample">Its rows, without those of totals.</param>
    /// <param name="isProfile">Its numbers are the shape of a day, and may be shares.</param>
    /// <param name="context">The run.</param>
    public CountRoles(Table table, IReadOnlyList<TableRow> sample, bool isProfile, JobContext context)
    {
        _table = table;
        _sample = sample;
        _context = context;

        // A profile's percentages are each class's shape, unless they stand beside counts.
        var hasCounts = table.Headings
            .Any(heading => !CountNames.IsShare(heading) && CountNames.IsVehicles(RoleOf(heading, isProfile, sharesAreShapes: false)));
        _roles = [.. table.Headings.Select(heading => RoleOf(heading, isProfile, sharesAreShapes: isProfile && !hasCounts))];
        DropCountedTwice();
    }

    /// <summary>Columns that only repeat what others hold, and need no word.</summary>
    public HashSet<int> Redundant { get; } = [];

    /// <summary>The columns with a role, or with none for null.</summary>
    public List<int> All(string? role) => [.. Enumerable.Range(0, _roles.Length).Where(column => _roles[column] == role)];

    /// <summary>The first column with a role; −1 for none.</summary>
    public int First(string role) => Array.IndexOf(_roles, role);

    public void Set(int column, string? role) => _roles[column] = role;

    /// <summary>Applies the user's NAME=column+column pairs.</summary>
    public void Rename(IEnumerable<string> pairs)
    {
        foreach (var (name, columns) in FieldMap.Pairs(pairs, "--columns"))
        {
            var role = CountNames.Roles.Find(name);
            All(role).ForEach(column => Set(column, null));
            _chosen.Add(role);

            // A heading may hold a plus itself, as "Time (UTC+1)" does.
            var isOneColumn = Names.IndexOf(_table.Columns, [columns]) >= 0;
            foreach (var column in isOneColumn ? [columns] : columns.Split('+', StringSplitOptions.TrimEntries))
            {
                Set(_table.Require(column, "--columns"), role);
            }
        }
    }

    /// <summary>Finds the id, the date and the time where no heading has a usual name for them.</summary>
    public void FillIn()
    {
        // A place that never changes is only a title, and the file's name stays the id.
        var places = All(null).Where(column => CountNames.IsPlace(_table.Headings[column]));
        Adopt(CountNames.Id, "the id", places.Where(column => Cells(column).Distinct().Skip(1).Any()));

        var dateHasTimes = First(CountNames.Date) >= 0 && Cells(First(CountNames.Date)).Any(HasTimeOfDay);
        if (First(CountNames.End) < 0 && !dateHasTimes)
        {
            var times = All(null).Where(column => AllCells(column, CountTimeText.LooksLikeTime) && Cells(column).Any(HasTimeOfDay));
            var byEnd = times.ToLookup(column => EndWord().IsMatch(_table.Headings[column].Label));
            Adopt(CountNames.Time, "the time", byEnd[false]);
            Adopt(CountNames.End, "the end of each interval", byEnd[true]);
        }

        Adopt(CountNames.Date, "the date", All(null).Where(column => AllCells(column, IsBareDate)));

        // Beside a column of times, an "interval" of 15 in every row is a length.
        var lengths = All(CountNames.Time).Where(column => _table.Headings[column].Name.StartsWith("interval", StringComparison.Ordinal));
        foreach (var column in lengths.Where(column => All(CountNames.Time).Count > 1 && Cells(column).Distinct().Count() == 1))
        {
            Set(column, CountNames.Duration);
        }
    }

    private static string? RoleOf(Heading heading, bool isProfile, bool sharesAreShapes) =>
        isProfile && heading.Name == "share" ? CountNames.Total : CountNames.RoleOf(heading, sharesAreShapes);

    private static bool HasTimeOfDay(string cell) => TimeColumn.TryParse(cell, out var time) && time.TimeOfDay > TimeSpan.Zero;

    private static bool IsBareDate(string cell) =>
        NumberText.Parse(cell) is null && TimeText.TryParse(cell, out var time) && time.HasDate && !HasTimeOfDay(cell);

    private IEnumerable<string> Cells(int column) => _sample.Select(row => row[column]).Where(cell => cell.Length > 0);

    private bool AllCells(int column, Func<string, bool> test) => Cells(column).Any() && Cells(column).Take(Table.SampleRows).All(test);

    private void Adopt(string role, string what, IEnumerable<int> candidates)
    {
        var column = First(role) >= 0 || _chosen.Contains(role) ? -1 : candidates.FirstOrDefault(-1);
        if (column >= 0)
        {
            Set(column, role);
            _context.Note($"{_table.Source}: the column '{_table.Headings[column]}' is read as {what}. --columns {role}= names another.");
        }
    }

    // Beside "Ligeiros", "Ligeiros de mercadorias" are a part of those, or more of them. Only a sum that matches tells which.
    private void DropCountedTwice()
    {
        foreach (var whole in new[] { CountNames.Light, CountNames.Heavy })
        {
            var wholes = All(whole).FindAll(column => CountNames.IsWhole(_table.Headings[column]));
            if (wholes.Count != 1)
            {
                continue;
            }

            var parts = Enumerable.Range(0, _roles.Length)
                .Where(column => _roles[column] is not null && CountNames.WholeOf(_table.Headings[column]) == whole)
                .ToList();
            var kin = All(whole).Union(parts).Except(wholes).ToList();
            if (kin.Count > 1 && _sample.All(row => AddsUp(row, kin, wholes[0])))
            {
                Redundant.Add(wholes[0]);
                Set(wholes[0], null);
            }
            else
            {
                parts.ForEach(column => Set(column, null));
            }
        }
    }

    private bool AddsUp(TableRow row, List<int> parts, int whole)
    {
        double Value(int column) => NumberText.Parse(row[column]) ?? 0;
        var sum = parts.Sum(Value);
        return parts.TrueForAll(part => _table.Headings[part].UnitOf(UnitKind.Flow) == _table.Headings[whole].UnitOf(UnitKind.Flow))
            && Math.Abs(sum - Value(whole)) <= 1e-6 * sum;
    }

    // A word of its own, or one with a capital as in PeriodEnd.
    [GeneratedRegex(@"((?<!\p{L})|(?<=\p{Ll})(?=\p{Lu}))(?i:end|ends|ending|ende|stop|finish|until|to|fim|fin|final|termo|bis)(?!\p{Ll})")]
    private static partial Regex EndWord();
}

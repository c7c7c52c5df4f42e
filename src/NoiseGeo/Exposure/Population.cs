namespace NoiseGeo.Exposure;

/// <summary>The people and dwellings that one subsection has in one building.</summary>
/// <param name="Building">The building's index.</param>
/// <param name="Subsection">The subsection's index.</param>
/// <param name="Residents">People, unrounded.</param>
/// <param name="Dwellings">Dwellings, unrounded.</param>
public sealed record Placement(int Building, int Subsection, double Residents, double Dwellings);

/// <summary>Who lives in each building.</summary>
public sealed class Population
{
    private readonly double[] _residents, _dwellings;
    private readonly int[] _home;
    private readonly List<Placement> _placements = [];
    private readonly List<int> _unplaced = [];

    private Population(int buildings, IReadOnlyList<Subsection> subsections)
    {
        (_residents, _dwellings, _home, Subsections) = (new double[buildings], new double[buildings], new int[buildings], subsections);
        Array.Fill(_home, -1);
    }

    /// <summary>The subsections.</summary>
    public IReadOnlyList<Subsection> Subsections { get; }

    /// <summary>Each building's residents, unrounded.</summary>
    public IReadOnlyList<double> Residents => _residents;

    /// <summary>Each building's dwellings, unrounded.</summary>
    public IReadOnlyList<double> Dwellings => _dwellings;

    /// <summary>Every pair of a subsection and a residential building in it.</summary>
    public IReadOnlyList<Placement> Placements => _placements;

    /// <summary>The indexes of the subsections with no residential building, whose residents are placed nowhere.</summary>
    public IReadOnlyList<int> Unplaced => _unplaced;

    /// <summary>
    /// Shares each subsection's residents and dwellings among its residential buildings by volume (Directrizes, 4.1, step 4).
    /// </summary>
    /// <param name="buildings">The buildings, in the subsections' coordinates, in metres.</param>
    /// <param name="subsections">The census.</param>
    /// <param name="straddling">What to do with a building in several subsections.</param>
    /// <param name="threads">How many threads to use; 0 for all cores.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Population ShareByVolume(
        IReadOnlyList<Building> buildings,
        IReadOnlyList<Subsection> subsections,
        Straddling straddling = Straddling.Largest,
        int threads = 0,
        CancellationToken cancellation = default)
    {
        var population = new Population(buildings.Count, subsections);
        var parts = population.Locate(buildings, straddling, threads, cancellation);
        var (volumes, totals) = (new double[buildings.Count], new Tally[subsections.Count]);
        for (var i = 0; i < buildings.Count; i++)
        {
            if (buildings[i].IsResidential && parts[i].Length > 0)
            {
                volumes[i] = buildings[i].Volume is > 0 and var volume && double.IsFinite(volume) ? volume
                    : throw new InputException($"Building {i} is residential and needs a height above 0.");
                Array.ForEach(parts[i], part => totals[part.Subsection].Add(volumes[i] * part.Share));
            }
        }

        var sums = Array.ConvertAll(totals, total => total.Value);
        for (var i = 0; i < buildings.Count; i++)
        {
            foreach (var part in volumes[i] > 0 ? parts[i] : [])
            {
                var (subsection, share) = (subsections[part.Subsection], volumes[i] * part.Share / sums[part.Subsection]);
                population._placements.Add(new Placement(i, part.Subsection, subsection.Residents * share, subsection.Dwellings * share));
                population._residents[i] += subsection.Residents * share;
                population._dwellings[i] += subsection.Dwellings * share;
            }
        }

        population._unplaced.AddRange(Enumerable.Range(0, sums.Length).Where(index => sums[index] == 0));
        return population;
    }

    /// <summary>The population of buildings that carry their own residents. Subsections, if any, only say where each one is.</summary>
    public static Population FromBuildings(
        IReadOnlyList<Building> buildings,
        IReadOnlyList<double> residents,
        IReadOnlyList<double>? dwellings = null,
        IReadOnlyList<Subsection>? subsections = null,
        CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(residents.Count, buildings.Count);
        var population = new Population(buildings.Count, subsections ?? []);
        if (subsections is { Count: > 0 })
        {
            _ = population.Locate(buildings, Straddling.Largest, 0, cancellation);
        }

        for (var i = 0; i < buildings.Count; i++)
        {
            (population._residents[i], population._dwellings[i]) = (residents[i], dwellings?[i] ?? 0);
            if (population._home[i] >= 0)
            {
                population._placements.Add(new Placement(i, population._home[i], residents[i], population._dwellings[i]));
            }
        }

        return population;
    }

    /// <summary>The subsection that holds the largest part of a building; null when it lies in none.</summary>
    public Subsection? SubsectionOf(int building) => _home[building] < 0 ? null : Subsections[_home[building]];

    private SubsectionLocator.Part[][] Locate(
        IReadOnlyList<Building> buildings, Straddling straddling, int threads, CancellationToken cancellation)
    {
        var locator = new SubsectionLocator(Subsections);
        var parts = new SubsectionLocator.Part[buildings.Count][];
        Parallelism.For(buildings.Count, threads, i =>
        {
            parts[i] = locator.Locate(buildings[i].Footprint, straddling);
            _home[i] = parts[i] is [var main, ..] ? main.Subsection : -1;
        }, cancellation);
        return parts;
    }
}

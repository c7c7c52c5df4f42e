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
    private readonly double[] _residents;
    private readonly double[] _dwellings;
    private readonly Homes _homes;
    private readonly List<int> _unplaced = [];

    // The residential volume of each building and of each subsection, in m³; null where buildings carry their own residents.
    private double[]? _volumes;
    private double[]? _subsectionVolumes;

    private List<Placement>? _placements;

    private Population(double[] residents, double[] dwellings, Homes homes, IReadOnlyList<Subsection> subsections)
    {
        _residents = residents;
        _dwellings = dwellings;
        _homes = homes;
        Subsections = subsections;
    }

    /// <summary>The subsections.</summary>
    public IReadOnlyList<Subsection> Subsections { get; }

    /// <summary>Each building's residents, unrounded.</summary>
    public IReadOnlyList<double> Residents => _residents;

    /// <summary>Each building's dwellings, unrounded.</summary>
    public IReadOnlyList<double> Dwellings => _dwellings;

    /// <summary>Every pair of a subsection and a residential building in it.</summary>
    public IReadOnlyList<Placement> Placements => _placements ??= [.. EachPlacement()];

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
        var homes = Locate(buildings, subsections, straddling, threads, cancellation);
        var volumes = new double[buildings.Count];
        for (var i = 0; i < buildings.Count; i++)
        {
            if (buildings[i].IsResidential)
            {
                volumes[i] = buildings[i].Volume ?? double.NaN;
                if (homes.MainOf(i) != Homes.None && !(volumes[i] > 0 && double.IsFinite(volumes[i])))
                {
                    throw new InputException($"Building {i} is residential and needs a height above 0.");
                }
            }
        }

        return Share(volumes, homes, subsections);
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
        var homes = Locate(buildings, subsections ?? [], Straddling.Largest, 0, cancellation);
        double[] ownDwellings = [.. Enumerable.Range(0, buildings.Count).Select(i => dwellings?[i] ?? 0)];
        return Own([.. residents], ownDwellings, homes, subsections ?? []);
    }

    /// <summary>The subsection that holds the largest part of a building; null when it lies in none.</summary>
    public Subsection? SubsectionOf(int building) => _homes.MainOf(building) == Homes.None ? null : Subsections[_homes.MainOf(building)];

    /// <summary>As <see cref="ShareByVolume"/>, for buildings that are already located. The array is kept.</summary>
    /// <param name="volumes">Each building's volume in m³; 0 for one that is not residential.</param>
    /// <param name="homes">Where each building is.</param>
    /// <param name="subsections">The census.</param>
    internal static Population Share(double[] volumes, Homes homes, IReadOnlyList<Subsection> subsections)
    {
        var totals = new Tally[subsections.Count];
        for (var i = 0; i < volumes.Length; i++)
        {
            foreach (var part in homes.PartsOf(i))
            {
                totals[part.Subsection].Add(volumes[i] * part.Share);
            }
        }

        var population = new Population(new double[volumes.Length], new double[volumes.Length], homes, subsections)
        {
            _volumes = volumes,
            _subsectionVolumes = new double[totals.Length],
        };
        for (var i = 0; i < totals.Length; i++)
        {
            population._subsectionVolumes[i] = totals[i].Value;
            if (totals[i].Value == 0)
            {
                population._unplaced.Add(i);
            }
        }

        foreach (var placement in population.EachPlacement())
        {
            population._residents[placement.Building] += placement.Residents;
            population._dwellings[placement.Building] += placement.Dwellings;
        }

        return population;
    }

    /// <summary>As <see cref="FromBuildings"/>, for buildings that are already located. The arrays are kept.</summary>
    internal static Population Own(double[] residents, double[] dwellings, Homes homes, IReadOnlyList<Subsection> subsections) =>
        new(residents, dwellings, homes, subsections);

    /// <summary>The <see cref="Placements"/> one at a time, which takes no memory.</summary>
    internal IEnumerable<Placement> EachPlacement()
    {
        for (var i = 0; i < _residents.Length; i++)
        {
            foreach (var part in _homes.PartsOf(i))
            {
                if (_volumes is null)
                {
                    yield return new Placement(i, part.Subsection, _residents[i], _dwellings[i]);
                }
                else if (_volumes[i] > 0)
                {
                    var subsection = Subsections[part.Subsection];
                    var share = _volumes[i] * part.Share / _subsectionVolumes![part.Subsection];
                    yield return new Placement(i, part.Subsection, subsection.Residents * share, subsection.Dwellings * share);
                }
            }
        }
    }

    private static Homes Locate(
        IReadOnlyList<Building> buildings,
        IReadOnlyList<Subsection> subsections,
        Straddling straddling,
        int threads,
        CancellationToken cancellation)
    {
        var homes = new Homes(buildings.Count, straddling);
        if (subsections.Count > 0)
        {
            var locator = new SubsectionLocator(subsections);
            Parallelism.For(buildings.Count, threads, i => homes.Set(i, locator.Locate(buildings[i].Footprint, straddling)), cancellation);
        }

        return homes;
    }
}

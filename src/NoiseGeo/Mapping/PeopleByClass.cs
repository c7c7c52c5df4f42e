using NoiseGeo.Acoustics;

namespace NoiseGeo.Mapping;

/// <summary>Unrounded residents and dwellings in each class, then those with no level, then those with no building.</summary>
internal sealed record PeopleByClass(LevelClasses Classes, double[] Residents, double[] Dwellings)
{
    public double ResidentsAbove(double edge) => Above(Residents, edge);

    public double DwellingsAbove(double edge) => Above(Dwellings, edge);

    private double Above(double[] counts, double edge) => counts[(Classes.IndexOf(edge) + 1)..Classes.Count].Sum();
}

using NoiseGeo.Exposure;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>Warns when residents and the volume that houses them do not fit together.</summary>
internal static class Crowding
{
    // In m³ for each resident. Porto's most crowded subsection has 10, and the city as a whole about 280.
    private const double Impossible = 1.5;
    private const double Implausible = 5;
    private const double Deserted = 10_000;

    // Up to this many people may be a hostel in a building whose height was guessed low, so only the impossible is flagged.
    private const double SmallGroup = 100;

    // A building of unknown height is given this many metres, which nearly none has.
    private const double GenerousHeight = 100;

    /// <summary>For residents that were shared by volume.</summary>
    public static void CheckShared(Population population, BuildingSurvey survey, string census, JobContext context)
    {
        // A building that is split among subsections counts whole in each, since its people need not stand in the part that is theirs.
        var volumes = new Tally[population.Subsections.Count];
        foreach (var placement in population.EachPlacement())
        {
            volumes[placement.Subsection].Add(survey.Volume(placement.Building) ?? 0);
        }

        var crowded = new List<Home>();
        var volume = 0.0;
        var residents = 0.0;
        foreach (var (index, subsection) in population.Subsections.Index())
        {
            var home = new Home(subsection.Code, subsection.Residents, volumes[index].Value);
            volume += home.Volume;
            residents += home.Volume > 0 ? home.Residents : 0;
            if (IsCrowded(home.Residents, home.Volume))
            {
                crowded.Add(home);
            }
        }

        if (crowded.Count > 0)
        {
            context.Warn($"{census}: {crowded.Count} subsections have more residents than their buildings can hold: {Worst(crowded)}. "
                + $"Their housing may be missing from {survey.Layer.Source}, left out by --residential, or too low.");
        }

        // One subsection may well be warehouses and a caretaker, so only the whole area is judged.
        if (volume > Deserted * residents)
        {
            context.Warn(FormattableString.Invariant($"{census}: only {residents:0.#} residents share {volume:0} m³ of buildings. ")
                + "Check that the field counts people, not thousands or shares, and name the housing with --residential.");
        }
    }

    /// <summary>For buildings that carry their own residents.</summary>
    public static void CheckOwn(double[] residents, BuildingSurvey survey, string field, JobContext context)
    {
        var crowded = new List<Home>();
        for (var i = 0; i < residents.Length; i++)
        {
            var volume = survey.Area(i) * (survey.Heights[i] ?? GenerousHeight) ?? 0;
            if (IsCrowded(residents[i], volume))
            {
                var bound = survey.Heights[i] is null ? "at most " : "";
                crowded.Add(new Home($"feature {survey.Layer.Ids[i]}", residents[i], volume, bound));
            }
        }

        if (crowded.Count > 0)
        {
            context.Warn($"{survey.Layer.Source}: {crowded.Count} buildings have more residents than they can hold: {Worst(crowded)}. "
                + $"Is {field} the total of a whole census area?");
        }
    }

    private static bool IsCrowded(double residents, double volume)
    {
        var least = residents > SmallGroup ? Implausible : Impossible;
        return volume > 0 && volume < least * residents;
    }

    private static string Worst(List<Home> crowded) => Names.Some(crowded
        .OrderByDescending(home => home.Residents)
        .Select(home => FormattableString.Invariant($"{home.Residents:0.#} residents in {home.Bound}{home.Volume:0.#} m³ ({home.Name})")));

    private sealed record Home(string Name, double Residents, double Volume, string Bound = "");
}

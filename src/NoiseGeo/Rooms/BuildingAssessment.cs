using NoiseGeo.Acoustics;
using NoiseGeo.Propagation.Iso9613;
using NoiseGeo.Verdicts;

namespace NoiseGeo.Rooms;

/// <summary>Everything that is computed and checked for a building.</summary>
internal sealed class BuildingAssessment
{
    // ISO 9613-2 lets the terms of 500 Hz stand for all bands when only the A-weighted power is known.
    private const int Band500 = 3;

    public BuildingAssessment(BuildingProject project)
    {
        Project = project;
        Warnings.AddRange(
            project.Elements.SelectMany(element => element.Warnings.Select(warning => Phrase.Of($"{element.Id}: {warning}"))));
        foreach (var room in project.Rooms.Select(room => new RoomAssessment(room, project.Rooms)))
        {
            Values.AddRange(room.Values);
            Checks.AddRange(room.Checks);
            Warnings.AddRange(room.Warnings);
        }

        foreach (var outdoor in project.Outdoor)
        {
            Outdoors(outdoor);
        }
    }

    public BuildingProject Project { get; }

    public List<BuildingValue> Values { get; } = [];

    public List<Check> Checks { get; } = [];

    public List<Phrase> Warnings { get; } = [];

    private void Outdoors(OutdoorCase outdoor)
    {
        var method = new Iso9613Method(outdoor.Atmosphere);
        Iso9613Attenuation Terms((double, double)? barrier) =>
            method.OverFlatGround(outdoor.Distance, outdoor.SourceHeight, outdoor.ReceiverHeight, outdoor.GroundFactor, barrier);
        double Level(IReadOnlyList<double> attenuation) => Decibels.Sum(outdoor.Equipment.Select(machine => machine.Octaves is { } bands
            ? OctaveBands.AWeightedTotal([.. bands.Values.Zip(attenuation, (power, loss) => power - loss)])
            : machine.Power - attenuation[Band500]));

        var open = Terms(null);
        var (power, spread) = (Decibels.Sum(outdoor.Equipment.Select(machine => machine.Power)), Level(open.Divergence));
        var (free, level) = (Level(open.Total), Level(Terms(outdoor.Barrier).Total));
        var lden = DayPeriods.Portugal.Lden(level, level, level);
        var barrier = outdoor.Barrier is null ? Phrase.Same("") : Phrase.Of(
            $"; the barrier takes off {free - level:0.0} dB", $"; a barreira retira {free - level:0.0} dB");
        var value = new BuildingValue(outdoor.Id, null, "LAeq", level)
        {
            Workings = new Dictionary<string, double>
            {
                ["power_db"] = power,
                ["divergence_only_db"] = spread,
                ["without_barrier_db"] = free,
                ["lden_db"] = lden,
            },
            Note = Phrase.Join(
                ". ",
                Phrase.Of($"LwA {power:0.0} dB at {outdoor.Distance} m", $"LwA {power:0.0} dB a {outdoor.Distance} m"),
                Phrase.Of(
                    $"{spread:0.0} dB by divergence alone, {free:0.0} dB with air and ground{barrier}",
                    $"{spread:0.0} dB só por divergência, {free:0.0} dB com ar e solo{barrier}"),
                Phrase.Of($"Lden {lden:0.0} dB if it runs all the time", $"Lden {lden:0.0} dB em funcionamento permanente")),
        };
        Values.Add(value);
        if (outdoor.Zone is { } zone)
        {
            var clause = RgrArticle11.Clause(zone);
            Checks.Add((value with { Quantity = "Lden", Value = lden }).Against(zone.Day, clause, 1).Noting(new(
                "The equipment alone, running all the time. The limit is for all sources together.",
                "Só os equipamentos, em funcionamento permanente. O limite aplica-se ao conjunto das fontes.")));
            Checks.Add((value with { Quantity = "Ln" }).Against(zone.Night, clause, 1));
        }

        if (outdoor.Distance > 1000 || outdoor.SourceHeight + outdoor.ReceiverHeight > 60)
        {
            Warnings.Add(Phrase.Of(
                $"{outdoor.Id}: outside the range of validity: ISO 9613-2 states its accuracy up to 1000 m and a mean height of 30 m.",
                $"{outdoor.Id}: fora do domínio de validade: a ISO 9613-2 indica a sua exatidão até 1000 m e 30 m de altura média."));
        }
    }
}

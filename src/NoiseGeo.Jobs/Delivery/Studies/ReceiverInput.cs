using NoiseGeo.Exposure;
using NoiseGeo.Jobs.Exposure;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Delivery.Studies;

/// <summary>Reads the facade receivers of a study.</summary>
internal static class ReceiverInput
{
    /// <summary>The buildings' levels in each of the study's indicators; null where they are to come from the grids.</summary>
    public static List<BuildingExposure>? Read(Study study, StudyInputs inputs)
    {
        if (inputs.Receivers is not { FacadeLevels: { } source, FacadeRule: var sharing })
        {
            return inputs.Receivers?.FacadeRule is null or FacadeSharing.MostExposed ? null : throw new InputException(
                "--facade-rule median needs facade receivers. Compute them with 'map --facades', and give --facade-levels.");
        }

        var town = study.Town ?? throw new InputException("--facade-levels are the levels of buildings. Give --buildings too.");
        if (inputs.Sources.Count > 1)
        {
            throw new InputException(
                $"{source} (--facade-levels) is of one source, and several are given. Leave it out, or report each source on its own.");
        }

        if (inputs.People is { Facades: true } or { FallbackDistance: not null } or { FacadeCorrection: not (0 or 3) })
        {
            throw new InputException(
                "--facades, --fallback-distance and --facade-correction work on grids. Leave them out with --facade-levels.");
        }

        var exposures = FacadeLevelInput.Read(study.Adopt(Layers.Read(source, study.Context)), town, sharing, study.Context);
        if (study.Total.Grids.FirstOrDefault(map => !exposures.Exists(known => known.Indicator == map.Indicator)) is { } lacking)
        {
            throw new InputException($"{source} (--facade-levels) gives the buildings no {lacking.Indicator}, which "
                + $"{lacking.Noise.Source} maps. Leave out that grid, or the receivers.");
        }

        study.Context.Note($"{source}: the buildings take its levels as incident sound, with no facade correction.");
        return exposures;
    }
}

using NoiseGeo.Gdal;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Exposure;

/// <summary>The buildings, census and terrain as they were read, before the working system is known.</summary>
internal sealed class TownInputs : IDisposable
{
    /// <summary>Reads the inputs side by side with whatever else the job has to read.</summary>
    public TownInputs(string buildings, ExposureSettings settings, Spool spool, JobContext context, params Action[] alongside)
    {
        if (settings.Subsections is null && settings.Census != new CensusOptions())
        {
            throw new InputException("--census and the census field options describe --subsections, which is not given. "
                + "Residents stored on the buildings go in --building-residents-field.");
        }

        if (settings is { BuildingDwellingsField: not null, BuildingResidentsField: null })
        {
            throw new InputException("--building-dwellings-field goes with --building-residents-field. Give both.");
        }

        try
        {
            context.Invoke(
            [
                () => Buildings = Layers.Pack(buildings, spool, context),
                .. alongside,
                () => Subsections = settings.Subsections is null ? null : Layers.Pack(settings.Subsections, spool, context),
                () => Terrain = SurfaceInput.OpenTerrain(settings.Heights, context),
                () => Tops = SurfaceInput.OpenTops(settings.Heights, context),
            ]);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public PackedLayer Buildings { get; private set; } = null!;

    public PackedLayer? Subsections { get; private set; }

    public SurfaceInput? Terrain { get; private set; }

    public SurfaceInput? Tops { get; private set; }

    /// <summary>Those given, for <see cref="WorkingCrs.Resolve"/>.</summary>
    public IEnumerable<ISpatialInput> All => new ISpatialInput?[] { Buildings, Subsections, Terrain, Tops }.OfType<ISpatialInput>();

    public void Dispose()
    {
        Terrain?.Dispose();
        Tops?.Dispose();
    }
}

using NoiseGeo.Acoustics;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Propagation.Scenes;

namespace NoiseGeo.Jobs.Emission.Methods;

/// <summary>A field that emission.gpkg has for one kind of source, and its value.</summary>
internal sealed record EmittedField(Field Field, Func<EmittedSource, object?> ValueOf);

/// <summary>A kind of layer from whose traffic a method computes sound power: roads, tracks or yards.</summary>
internal abstract class SourceInput
{
    /// <summary>The option that names the layer, without its dashes.</summary>
    public abstract string Option { get; }

    /// <summary>What one feature is, for the names of layers in emission.gpkg.</summary>
    public abstract string Noun { get; }

    /// <summary>The other options that its sound power depends on.</summary>
    public abstract IReadOnlyList<string> Options { get; }

    /// <summary>What emission.gpkg says of each source, besides its height and its power.</summary>
    public abstract IReadOnlyList<EmittedField> Fields { get; }

    /// <summary>Whether the layer must be read whole, as when a table is joined to it.</summary>
    public virtual bool IsReadWhole => false;

    /// <summary>The layer that the user gave; null for none.</summary>
    public abstract string? PathIn(SourceSettings settings);

    /// <summary>The periods for which a layer has traffic. Its fields are enough to tell.</summary>
    public abstract IReadOnlyList<SourcePeriod> PeriodsOf(FeatureLayer layer, SourceSettings settings);

    /// <summary>The sources of a layer that is in the working system. With no terrain, the ground is flat.</summary>
    public abstract EmittedLayer Read(FeatureLayer layer, TerrainModel? terrain, SourceSettings settings);
}

using NoiseGeo.Jobs.Options;
using NoiseGeo.Propagation;
using NoiseGeo.Propagation.Cnossos;

namespace NoiseGeo.Jobs.Emission.Methods;

/// <summary>CNOSSOS-EU, for roads and industry.</summary>
internal sealed class CnossosDescriptor : MethodDescriptor
{
    public override string Id => "cnossos";

    public override string Name => "CNOSSOS-EU";

    public override IReadOnlyList<SourceInput> Inputs { get; } = [new CnossosRoads()];

    public override PropagationMethod Propagation(MethodChoices choices) => new CnossosMethod(choices.Air);

    public override void CheckUse(OptionUse use, MethodChoices choices) =>
        use.OnlyIf(use.IsGiven("points"), $"{Name} has lateral diffraction only for --points", "no-lateral");
}

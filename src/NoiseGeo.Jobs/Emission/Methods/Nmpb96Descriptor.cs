using NoiseGeo.Jobs.Options;
using NoiseGeo.Propagation;
using NoiseGeo.Propagation.Nmpb;

namespace NoiseGeo.Jobs.Emission.Methods;

/// <summary>NMPB-Routes-96, the EU's interim method for roads.</summary>
internal sealed class Nmpb96Descriptor : MethodDescriptor
{
    public override string Id => "nmpb96";

    public override string Name => "NMPB-Routes-96";

    public override IReadOnlyList<SourceInput> Inputs { get; } = [new NmpbRoads()];

    public override IReadOnlyList<int> BandsLeftOut { get; } = [63, 8000];

    public override PropagationMethod Propagation(MethodChoices choices) => new NmpbMethod(choices.Air);

    public override void CheckUse(OptionUse use, MethodChoices choices) => use.NoEffect($"{Name} has no lateral diffraction", "no-lateral");
}

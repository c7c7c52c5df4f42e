using NoiseGeo.Jobs.Options;
using NoiseGeo.Propagation;
using NoiseGeo.Propagation.Iso9613;

namespace NoiseGeo.Jobs.Emission.Methods;

/// <summary>ISO 9613-2. It has no emission of its own, so roads have that of CNOSSOS-EU.</summary>
internal sealed class Iso9613Descriptor : MethodDescriptor
{
    public override string Id => "iso9613";

    public override string Name => "ISO 9613-2";

    public override IReadOnlyList<SourceInput> Inputs { get; } = [new CnossosRoads()];

    public override IReadOnlyList<string> OwnOptions { get; } = ["ground-method", "c0"];

    public override PropagationMethod Propagation(MethodChoices choices) =>
        new Iso9613Method(choices.Air, choices.GroundMethod, choices.C0);

    public override bool UsesGroundFactor(MethodChoices choices) => choices.GroundMethod == IsoGroundMethod.General;

    public override void CheckUse(OptionUse use, MethodChoices choices)
    {
        use.NoEffect($"{Name} gives the downwind level, and corrects for the weather with --c0", "favourable");
        use.OnlyIf(use.IsGiven("points"), $"{Name} has lateral diffraction only for --points", "no-lateral");
        use.OnlyIf(
            UsesGroundFactor(choices),
            "--ground-method alternative takes all ground to be porous",
            "ground", "ground-field", "ground-factor", "source-ground-factor");
    }
}

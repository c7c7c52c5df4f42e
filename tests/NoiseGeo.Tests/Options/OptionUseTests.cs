using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Tests.Options;

internal sealed class OptionUseTests
{
    [Test]
    public void Defaults_are_not_named() => WarningsOf(new Sample { Out = "out" }).Should().BeEmpty();

    [Test]
    public void A_value_other_than_the_default_is_named_once_with_the_first_reason() =>
        WarningsOf(new Sample { Out = "out", WallHeight = 3 })
            .Should().Equal("--wall-height has no effect on this run: it needs --walls.");

    [Test]
    public void A_typed_default_is_named_but_a_flag_that_is_off_is_not() =>
        WarningsOf(new Sample { Out = "out", Typed = ["wall-height", "walls"] }).Should().ContainSingle().Which.Should().Contain("--walls");

    [Test]
    public void An_option_that_is_used_is_not_named() =>
        WarningsOf(new Sample { Out = "out", WallHeight = 3, Walls = true }).Should().BeEmpty();

    private static IReadOnlyList<string> WarningsOf(Sample options) => new JobContext("sample", options, null, default).Warnings;

    private sealed record Sample : JobOptions
    {
        [Option("Walls", "Muros")]
        public bool Walls { get; init; }

        [Option("Height", "Altura")]
        public double WallHeight { get; init; } = 2;

        internal override void CheckUse(OptionUse use)
        {
            use.OnlyWith(nameof(Walls), nameof(WallHeight));
            use.OnlyIf(Walls, "there are no walls", "wall-height");
        }
    }
}

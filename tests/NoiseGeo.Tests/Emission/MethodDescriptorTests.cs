using NoiseGeo.Acoustics;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Emission.Methods;
using NoiseGeo.Jobs.Maps;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Tests.Emission;

/// <summary>What a new descriptor must get right.</summary>
public sealed class MethodDescriptorTests
{
    [Test]
    public void Each_method_of_map_has_one_descriptor_and_emission_offers_some_of_them()
    {
        MethodDescriptor.OfferedBy<MapMethod>().Should().HaveSameCount(MethodDescriptor.All).And.Contain(MethodDescriptor.All);
        MethodDescriptor.OfferedBy<EmissionMethod>().Should().OnlyContain(method => method.Inputs.Count > 0);
    }

    [Test]
    public void Descriptors_name_only_options_that_exist()
    {
        var ofInputs = MethodDescriptor.All.SelectMany(method => method.Inputs).SelectMany(input => input.Options.Append(input.Option));
        var ofMethods = MethodDescriptor.All.SelectMany(method => method.OwnOptions);

        OptionUse.AllOf<EmissionOptions>().Should().Contain(ofInputs);
        OptionUse.AllOf<MapOptions>().Should().Contain(ofInputs.Concat(ofMethods));
    }

    [Test]
    public void Each_period_stands_at_its_index_and_has_fields_of_its_own()
    {
        SourcePeriod.All.Select(period => period.Index).Should().Equal(Enumerable.Range(0, SourcePeriod.All.Count));
        SourcePeriod.All.SelectMany(PowerNames.Spellings).Should().OnlyHaveUniqueItems();
        SourcePeriod.All.Select(period => period.PowerPrefix).Should().StartWith(["LWD", "LWE", "LWN", "LWRD", "LWRN"]);
    }

    [Test]
    public void Each_remedy_names_an_option_in_both_languages()
    {
        foreach (var cure in Enum.GetValues<Remedy>().Select(Remedies.CureOf))
        {
            cure.En.Should().MatchRegex("--[a-z]");
            cure.Pt.Should().MatchRegex("--[a-z]");
        }
    }
}

using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Jobs.Emission.Methods;

/// <summary>The rules on options that follow from what each descriptor lists, and so hold for a new method too.</summary>
/// <param name="method">The method of this run.</param>
/// <param name="offered">All the methods of the job.</param>
/// <param name="use">The run's options.</param>
internal sealed class MethodRules(MethodDescriptor method, IReadOnlyList<MethodDescriptor> offered, OptionUse use)
{
    /// <summary>The options that name a layer of traffic, such as roads, in any of the methods.</summary>
    public List<string> InputOptions => [.. offered.SelectMany(other => other.Inputs).Select(input => input.Option).Distinct()];

    /// <summary>Refuses the layers and the settings of other methods.</summary>
    public void RefuseForeign()
    {
        foreach (var option in offered.SelectMany(Exclusive).Except(Exclusive(method)))
        {
            var owners = MethodsThat(other => Exclusive(other).Contains(option));
            if (use.IsChanged(option))
            {
                throw new InputException($"--{option} belongs to {owners}, and the method is {method.Id}. Leave it out, or choose that "
                    + "method. Sources of different methods take a run each.");
            }

            use.NoEffect($"only {owners} uses it", option);
        }

        if (use.IsGiven("trains") && !use.IsGiven("rails"))
        {
            throw new InputException("--trains needs --rails, the tracks they run on.");
        }
    }

    /// <summary>Names the options of emission that none of the given layers of traffic depends on.</summary>
    /// <param name="usedElsewhere">The options for which the job has another use too.</param>
    public void NameUnusedByInputs(params string[] usedElsewhere)
    {
        var options = offered.SelectMany(other => other.Inputs).SelectMany(input => input.Options);
        foreach (var option in options.Except(usedElsewhere))
        {
            var readers = method.Inputs.Where(input => input.Options.Contains(option)).Select(input => input.Option).ToArray();
            if (readers.Length > 0)
            {
                use.OnlyWithAny(readers, option);
                continue;
            }

            var owners = MethodsThat(other => other.Inputs.Any(input => input.Options.Contains(option)));
            use.NoEffect($"only {owners} uses it", option);
        }
    }

    private static IEnumerable<string> Exclusive(MethodDescriptor of) => of.Inputs.Select(input => input.Option).Concat(of.OwnOptions);

    private string MethodsThat(Func<MethodDescriptor, bool> holds) =>
        "--method " + string.Join(" or ", offered.Where(holds).Select(other => other.Id));
}

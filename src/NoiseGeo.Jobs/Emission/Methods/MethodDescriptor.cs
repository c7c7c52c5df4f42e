using NoiseGeo.Acoustics;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Limits;
using NoiseGeo.Propagation;
using NoiseGeo.Propagation.Sources;

namespace NoiseGeo.Jobs.Emission.Methods;

/// <summary>
/// All that the jobs know of one calculation method. A class derived from this is found by reflection, and is offered by each job whose
/// enum of methods has a member of the same name as its <see cref="Id"/>.
/// </summary>
internal abstract class MethodDescriptor
{
    public static IReadOnlyList<MethodDescriptor> All { get; } =
    [
        .. typeof(MethodDescriptor).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(MethodDescriptor)) && !type.IsAbstract)
            .Select(type => (MethodDescriptor)Activator.CreateInstance(type)!)
            .OrderBy(method => method.Id, StringComparer.Ordinal),
    ];

    /// <summary>The value of --method.</summary>
    public abstract string Id { get; }

    /// <summary>The name that summaries and reports print.</summary>
    public abstract string Name { get; }

    /// <summary>The kinds of layer from whose traffic it computes a sound power. Those of other methods are refused.</summary>
    public abstract IReadOnlyList<SourceInput> Inputs { get; }

    /// <summary>The options that no other method takes.</summary>
    public virtual IReadOnlyList<string> OwnOptions => [];

    /// <summary>The periods for which its sources have a power.</summary>
    public virtual IReadOnlyList<SourcePeriod> Periods => SourcePeriod.OfLden;

    /// <summary>The limits against which the levels of its rated periods are held; null for none.</summary>
    public virtual LimitSet? Limits => null;

    /// <summary>The octave bands, in Hz, that it does not propagate.</summary>
    public virtual IReadOnlyList<int> BandsLeftOut => [];

    /// <summary>α of walls for which none is given.</summary>
    public virtual double WallAbsorption => 0.1;

    /// <summary>Whether a barrier's absorption changes its screening, and so counts even with no reflections.</summary>
    public virtual bool AbsorptionChangesScreening => false;

    public static MethodDescriptor Of(Enum method) => All.Single(descriptor => descriptor.Id == JobOption.Kebab($"{method}"));

    /// <summary>The methods that a job offers, in the order of its enum.</summary>
    public static List<MethodDescriptor> OfferedBy<TMethods>()
        where TMethods : struct, Enum => [.. Enum.GetValues<TMethods>().Select(method => Of(method))];

    public abstract PropagationMethod Propagation(MethodChoices choices);

    /// <summary>Names the options of a map that this method's propagation does not use.</summary>
    public abstract void CheckUse(OptionUse use, MethodChoices choices);

    /// <summary>Warns of settings and layers that fall short of what the method asks for.</summary>
    public virtual void CheckScene(MethodChoices choices, FeatureLayer? groundZones, JobContext context)
    {
    }

    /// <summary>Whether the ground factor G counts.</summary>
    public virtual bool UsesGroundFactor(MethodChoices choices) => true;

    /// <summary>The share of a period's time with favourable conditions, from 0 to 1.</summary>
    public virtual double FavourableShare(SourcePeriod period, MethodChoices choices) =>
        choices.FavourablePercent[period.Index % choices.FavourablePercent.Count] / 100;

    /// <summary>The periods in which a layer's sources sound, from those for which it has fields.</summary>
    public virtual IEnumerable<SourcePeriod> PeriodsFrom(IReadOnlyList<SourcePeriod> given) => given;

    /// <summary>A step that adds what the method needs to each source of a layer whose power is in its fields.</summary>
    public virtual Func<NoiseSource, Feature, NoiseSource> Completion(
        FeatureLayer layer, IReadOnlyList<SourcePeriod> given, SourceSettings settings) => (source, _) => source;

    /// <summary>A source of any kind as it is to be propagated.</summary>
    public virtual NoiseSource Adjusted(NoiseSource source, MethodChoices choices, Fallbacks fallbacks) => source;

    /// <summary>The levels that a map writes, in the order of their columns, whether or not the sources have their periods.</summary>
    public virtual List<MapIndicator> Indicators(IReadOnlyCollection<SourcePeriod> present, DayPeriods hours) =>
    [
        .. SourcePeriod.OfLden.Select(period => MapIndicator.OfPeriod(period, present)),
        MapIndicator.Lden(present, hours),
        .. Periods.Where(period => period.IsRated).Select(period => MapIndicator.OfPeriod(period, present)),
    ];
}

using System.CommandLine;
using System.Reflection;
using System.Runtime.CompilerServices;
using NoiseGeo.Cli;
using NoiseGeo.Gdal;
using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Tests.Released;

/// <summary>
/// What scripts and programs rely on, beyond the members in the API files, as one fact a line. A promise may be added and never
/// withdrawn. A demand, such as a required option, may be withdrawn and never added to something released.
/// </summary>
internal static class Surface
{
    private const string Demands = " demands ";

    public static List<string> Current() => [.. CommandFacts().Concat(TypeFacts()).Distinct().Order(StringComparer.Ordinal)];

    /// <summary>What a user of the released surface would find gone, changed or newly demanded.</summary>
    public static List<string> Breaks(IReadOnlyCollection<string> released, IReadOnlyCollection<string> current)
    {
        var gone = released.Except(current).Where(fact => !fact.Contains(Demands, StringComparison.Ordinal));
        var demanded = current.Except(released)
            .Where(fact => fact.Contains(Demands, StringComparison.Ordinal) && released.Contains(fact.Split(Demands)[0]));
        return [.. gone.Select(fact => $"gone or changed: {fact}"), .. demanded.Select(fact => $"new: {fact}")];
    }

    private static List<string> CommandFacts()
    {
        var facts = ParserFacts("noisegeo", new Grammar([], default).Root).ToList();
        foreach (var command in CommandLine.Commands())
        {
            var parser = new Grammar([command.Name], default).Root.Subcommands.Single(candidate => candidate.Name == command.Name);
            var subject = $"noisegeo {command.Name}";
            facts.AddRange(command is JobCommand job ? JobFacts(subject, parser, job.OptionsType) : ParserFacts(subject, parser));
        }

        return facts;
    }

    private static IEnumerable<string> ParserFacts(string subject, Command parser)
    {
        yield return subject;
        foreach (var option in parser.Options)
        {
            var fallback = option.HasDefaultValue ? $"{option.GetDefaultValue()}".Replace('\\', '/') : "";
            var reach = option.Recursive ? " for every command" : "";
            foreach (var name in option.Aliases.Append(option.Name))
            {
                yield return $"{subject} {name} {option.ValueType.Name} = [{fallback}]{reach}";
            }

            foreach (var choice in option.GetCompletions(System.CommandLine.Completions.CompletionContext.Empty))
            {
                yield return $"{subject} {option.Name} accepts {choice.Label}";
            }

            if (option.Required)
            {
                yield return subject + Demands + option.Name;
            }
        }
    }

    private static IEnumerable<string> JobFacts(string subject, Command parser, Type record)
    {
        yield return subject;
        var defaults = Activator.CreateInstance(record)!;
        var described = JobOption.AllOf(record).ToDictionary(option => "--" + option.Name);
        foreach (var offered in parser.Options)
        {
            var option = described[offered.Name];
            var type = option.ItemType.Name + (option.IsList ? " list" : "");
            yield return $"{subject} {offered.Name} {type} = [{string.Join(',', option.TextsIn(defaults))}]";
            if (offered.Required)
            {
                yield return subject + Demands + offered.Name;
            }
        }
    }

    // The API files say nothing of base types, of sealing, or of the members that a caller must set.
    private static IEnumerable<string> TypeFacts()
    {
        Assembly[] libraries = [typeof(InputException).Assembly, typeof(Crs).Assembly, typeof(JobResult).Assembly];
        foreach (var type in libraries.SelectMany(library => library.GetExportedTypes()))
        {
            var subject = $"{(type.IsValueType ? "value" : "type")} {type}";
            yield return subject;
            foreach (var parent in Ancestors(type).Concat(type.GetInterfaces()).Where(parent => parent.IsVisible && !type.IsEnum))
            {
                yield return $"{subject} is {parent}";
            }

            foreach (var property in type.GetProperties().Where(property => property.IsDefined(typeof(RequiredMemberAttribute))))
            {
                yield return subject + Demands + property.Name;
            }

            if (type.IsClass && type.IsSealed)
            {
                yield return subject + Demands + "no subclass";
            }
        }
    }

    private static IEnumerable<Type> Ancestors(Type type)
    {
        for (var parent = type.BaseType; parent is not null && parent != typeof(object) && !type.IsValueType; parent = parent.BaseType)
        {
            yield return parent;
        }
    }
}

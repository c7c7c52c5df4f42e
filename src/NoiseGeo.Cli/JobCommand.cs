using System.CommandLine;
using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Options;

namespace NoiseGeo.Cli;

/// <summary>A command that runs a job. Its options are those of the job's record, and it is a QGIS algorithm too.</summary>
internal abstract class JobCommand : CliCommand
{
    public abstract Type OptionsType { get; }

    /// <summary>What the next step of a QGIS model can take from it. One that a run does not produce is simply absent.</summary>
    public abstract IReadOnlyList<CommandOutput> Outputs { get; }

    public override Func<ParseResult, Terminal, int> Configure(Command command, CancellationToken cancellation)
    {
        var options = (JobOptions)Activator.CreateInstance(OptionsType)!;
        var pairs = JobOption.AllOf(OptionsType).ConvertAll(option => (Job: option, Parser: ToParser(option, options)));
        pairs.ForEach(pair => command.Add(pair.Parser));
        return (parsed, terminal) =>
        {
            foreach (var (job, parser) in pairs)
            {
                var given = parsed.GetResult(parser);
                if (given is null || given.Implicit)
                {
                    continue;
                }

                job.Parse(options, given.Tokens.Count == 0 ? ["true"] : [.. given.Tokens.Select(token => token.Value)]);
                options.Typed = [.. options.Typed, job.Name];
                if (given.IdentifierTokenCount > given.Tokens.Count && job.ValueIn(options) is false)
                {
                    terminal.Warn($"--{job.Name} is given both as true and as false, and is taken as false.");
                }
            }

            Execute(options, terminal, cancellation);
            return CommandLine.Done;
        };
    }

    protected abstract void Execute(JobOptions options, Terminal terminal, CancellationToken cancellation);

    private static Option ToParser(JobOption option, object defaults)
    {
        var parser = NewParser(option);
        var shown = option.IsRequired || option.ValueIn(defaults) is false ? [] : option.TextsIn(defaults);
        parser.Required = option.IsRequired;
        parser.HelpName = ValueName(option);
        parser.Description = $"{option.About.Label}. {option.About.Help}".TrimEnd()
            + (shown.Count > 0 ? $" [default: {string.Join(',', shown)}]" : "");
        return parser;
    }

    private static Option NewParser(JobOption option)
    {
        var name = "--" + option.Name;
        if (option.ItemType == typeof(bool))
        {
            return new Option<bool>(name);
        }

        return option.IsList
            ? new Option<string[]>(name) { Arity = ArgumentArity.OneOrMore, AllowMultipleArgumentsPerToken = option.IsInput }
            : new Option<string>(name);
    }

    private static string? ValueName(JobOption option) => option.About.Kind switch
    {
        _ when option.ItemType == typeof(bool) => null,
        _ when option.ItemType.IsEnum => string.Join('|', option.Choices),
        OptionKind.Value when option.ItemType == typeof(string) => "text",
        OptionKind.Value => option.IsList ? "n,n" : "n",
        OptionKind.Extent => "xmin,ymin,xmax,ymax",
        OptionKind.OutputFolder => "folder",
        _ => JobOption.Kebab($"{option.About.Kind}"),
    };
}

/// <summary>A command that parses, calls its job, and prints the result.</summary>
internal abstract class JobCommand<TOptions, TResult> : JobCommand
    where TOptions : JobOptions
{
    public override Type OptionsType => typeof(TOptions);

    protected abstract TResult Run(TOptions options, IProgress<JobProgress> progress, CancellationToken cancellation);

    protected abstract void Print(TResult result, TextWriter output);

    protected sealed override void Execute(JobOptions options, Terminal terminal, CancellationToken cancellation)
    {
        var result = Run((TOptions)options, terminal, cancellation);
        terminal.Done(options.Out);
        Print(result, terminal.Output);
    }
}

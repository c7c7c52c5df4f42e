using System.CommandLine;
using System.Globalization;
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
                if (parsed.GetResult(parser) is { Implicit: false } given)
                {
                    job.Parse(options, given.Tokens.Count == 0 ? ["true"] : [.. given.Tokens.Select(token => token.Value)]);
                    options.Typed = [.. options.Typed, job.Name];
                }
            }

            Execute(options, terminal, cancellation);
            return CommandLine.Done;
        };
    }

    protected abstract void Execute(JobOptions options, Terminal terminal, CancellationToken cancellation);

    private static Option ToParser(JobOption option, object defaults)
    {
        var name = "--" + option.Name;
        Option parser = option.ItemType == typeof(bool) ? new Option<bool>(name)
            : option.IsList ? new Option<string[]>(name)
            { Arity = ArgumentArity.OneOrMore, AllowMultipleArgumentsPerToken = option.IsInput }
            : new Option<string>(name);
        var shown = option.IsRequired ? [] : option.ItemsIn(defaults).FindAll(item => item is not false)
            .ConvertAll(item => item is Enum ? JobOption.Kebab($"{item}") : Convert.ToString(item, CultureInfo.InvariantCulture));
        parser.Required = option.IsRequired;
        parser.Description = $"{option.About.Label}. {option.About.Help}".TrimEnd()
            + (shown.Count > 0 ? $" [default: {string.Join(',', shown)}]" : "");
        parser.HelpName = option.ItemType == typeof(bool) ? null : option.ItemType.IsEnum
            ? string.Join('|', option.Choices) : option.About.Kind switch
            {
                OptionKind.Value => option.ItemType == typeof(string) ? "text" : option.IsList ? "n,n" : "n",
                OptionKind.Extent => "xmin,ymin,xmax,ymax",
                OptionKind.OutputFolder => "folder",
                var kind => JobOption.Kebab($"{kind}"),
            };
        return parser;
    }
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
        terminal.Report(new JobProgress(ProgressKind.Step, $"Done: {options.Out}", 1));
        Print(result, terminal.Output);
    }
}

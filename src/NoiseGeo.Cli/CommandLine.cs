using System.CommandLine;

namespace NoiseGeo.Cli;

/// <summary>Parses the arguments, runs the command, and turns its outcome into an exit code.</summary>
internal static class CommandLine
{
    public const int Done = 0, Failed = 1, WrongInput = 2, Cancelled = 130;

    /// <summary>Every command of this assembly, by name.</summary>
    public static List<CliCommand> Commands() =>
    [
        .. typeof(CommandLine).Assembly.GetTypes()
            .Where(type => type is { IsAbstract: false, IsNested: false } && type.IsSubclassOf(typeof(CliCommand)))
            .Select(type => (CliCommand)Activator.CreateInstance(type)!).OrderBy(command => command.Name, StringComparer.Ordinal),
    ];

    public static int Run(string[] arguments, TextWriter output, TextWriter error, CancellationToken cancellation)
    {
        var verbose = new Option<bool>("--verbose") { Description = "Log with times, and give a failure's stack trace.", Recursive = true };
        var progress = new Option<string>("--progress")
        { Description = "How progress goes to standard error; json is one object a line.", Recursive = true };
        progress.AcceptOnlyFromAmong("text", "json", "none");
        var root = new Command("noisegeo", "Environmental noise: maps, exposed population, deliveries and assessments.")
        {
            new System.CommandLine.Help.HelpOption(), new VersionOption(), verbose, progress,
        };

        // Only the command that is asked for pays for reading its options.
        Func<ParseResult, Terminal, int>? run = null;
        var commands = Commands();
        var name = Array.Find(arguments, argument => commands.Exists(command => command.Name == argument));
        foreach (var command in commands)
        {
            root.Add(new Command(command.Name, command.Name == name ? command.Description.En : command.Title.En));
            run = command.Name == name ? command.Configure(root.Subcommands[^1], cancellation) : run;
        }

        var parsed =
            root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var style = parsed.GetResult(progress)?.Tokens is [{ Value: "json" or "none" } given] ? given.Value : "text";
        var terminal = new Terminal(output, error, style, parsed.Errors.Count == 0 && parsed.GetValue(verbose));
        if (parsed.Errors.Count == 0 && parsed.Action is not null)
        {
            return parsed.Invoke(new InvocationConfiguration { Output = output, Error = error });
        }

        try
        {
            var help = name is null ? "noisegeo --help" : $"noisegeo {name} --help";
            return parsed.Errors.Count == 0 && run is not null ? run(parsed, terminal)
                : throw new InputException(string.Join(' ', [.. parsed.Errors.Select(mistake => mistake.Message), $"See '{help}'."]));
        }
        catch (Exception failure)
        {
            return Explain(failure is AggregateException many ? many.Flatten().InnerExceptions[0] : failure, terminal);
        }
    }

    private static int Explain(Exception failure, Terminal terminal)
    {
        var (code, message) = failure switch
        {
            OperationCanceledException => (Cancelled, "Cancelled. Earlier results are as they were."),
            InputException => (WrongInput, failure.Message),
            OutOfMemoryException => (Failed, "The memory ran out. Split the area, or use a machine with more."),
            IOException or UnauthorizedAccessException => (Failed, failure.Message),
            _ => (Failed, $"{failure.GetType().Name}: {failure.Message} This is a fault in NoiseGeo; --verbose shows where."),
        };
        terminal.Error(message, failure);
        return code;
    }
}

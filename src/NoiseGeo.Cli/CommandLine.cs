using System.CommandLine;
using NoiseGeo.Jobs;

namespace NoiseGeo.Cli;

/// <summary>Parses the arguments, runs the command, and turns its outcome into an exit code.</summary>
internal static class CommandLine
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int WrongInput = 2;
    public const int Cancelled = 130;

    /// <summary>Every command of this assembly, by name.</summary>
    public static List<CliCommand> Commands() =>
    [
        .. typeof(CommandLine).Assembly.GetTypes()
            .Where(type => type is { IsAbstract: false, IsNested: false } && type.IsSubclassOf(typeof(CliCommand)))
            .Select(type => (CliCommand)Activator.CreateInstance(type)!).OrderBy(command => command.Name, StringComparer.Ordinal),
    ];

    /// <summary>A command as it would be typed.</summary>
    public static string Shown(string[] arguments) =>
        "noisegeo " + string.Join(' ', arguments.Select(word => word.Length == 0 || word.Contains(' ') ? $"\"{word}\"" : word));

    public static int Run(string[] arguments, TextWriter output, TextWriter error, CancellationToken cancellation) =>
        Run(arguments, output, error, new OutputWishes(), cancellation);

    public static int Run(string[] arguments, TextWriter output, TextWriter error, OutputWishes wishes, CancellationToken cancellation)
    {
        var grammar = new Grammar(arguments, cancellation);
        var parsed = grammar.Parse(arguments);
        if (parsed.Errors.Count == 0 && parsed.Action is not null)
        {
            return parsed.Invoke(new InvocationConfiguration { Output = output, Error = error });
        }

        var style = OnlyValue(parsed, grammar.Progress);
        var verbose = parsed.Errors.Count == 0 && parsed.GetValue(grammar.Verbose);
        using var terminal = new Terminal(output, error, style is "json" or "none" ? style : "text", verbose) { Wishes = wishes };
        try
        {
            var lacking = grammar.LackingValue(arguments).ToList();
            terminal.OpenLog(lacking.Contains(grammar.LogFile.Name) ? null : OnlyValue(parsed, grammar.LogFile), arguments);
            var mistakes = lacking.ConvertAll(option => $"{option} has no value. Give it one, or leave it out.");
            mistakes.AddRange(parsed.Errors.Select(mistake => mistake.Message));
            if (mistakes.Count > 0 || grammar.Run is null)
            {
                throw new InputException(string.Join(' ', mistakes.Append($"See '{grammar.Help}'.")));
            }

            return grammar.Run(parsed, terminal);
        }
        catch (Exception failure)
        {
            return Explain(failure is AggregateException many ? many.Flatten().InnerExceptions[0] : failure, terminal);
        }
    }

    // It is read from the tokens, so that it serves even when other arguments are wrong.
    private static string? OnlyValue(ParseResult parsed, Option option)
    {
        var tokens = parsed.GetResult(option)?.Tokens;
        return tokens?.Count == 1 ? tokens[0].Value : null;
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

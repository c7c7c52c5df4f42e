using System.CommandLine;
using System.CommandLine.Help;

namespace NoiseGeo.Cli;

/// <summary>The commands and the flags that all share, with the options of one command: only that one pays for reading them.</summary>
internal sealed class Grammar
{
    private const string LogFileName = "--log-file";

    private readonly Command? _chosen;

    /// <summary>The grammar for the command that these arguments name.</summary>
    public Grammar(string[] arguments, CancellationToken cancellation)
    {
        Progress.AcceptOnlyFromAmong("text", "json", "none");
        Root = new Command("noisegeo", "Environmental noise: maps, exposed population, deliveries and assessments.")
        {
            new HelpOption(), new VersionOption(), Verbose, Progress, LogFile,
        };

        var commands = CommandLine.Commands();
        var words = arguments.Where((_, index) => index == 0 || arguments[index - 1] != LogFileName);
        var name = words.FirstOrDefault(word => commands.Exists(command => command.Name == word));
        foreach (var command in commands)
        {
            var isChosen = command.Name == name;
            var parser = new Command(command.Name, isChosen ? command.Description.En : command.Title.En);
            Root.Add(parser);
            if (isChosen)
            {
                _chosen = parser;
                Run = command.Configure(parser, cancellation);
            }
        }
    }

    public Command Root { get; }

    public Option<bool> Verbose { get; } = new("--verbose")
    {
        Description = "Log with times, and give a failure's stack trace.",
        Recursive = true,
    };

    public Option<string> Progress { get; } = new("--progress")
    {
        Description = "How progress goes to standard error; json is one object a line.",
        Recursive = true,
    };

    public Option<string> LogFile { get; } = new(LogFileName)
    {
        Description = "Add the inputs, steps, times, warnings and errors to this file.",
        HelpName = "file",
        Recursive = true,
    };

    /// <summary>What runs the chosen command and gives its exit code; null if the arguments name none.</summary>
    public Func<ParseResult, Terminal, int>? Run { get; }

    /// <summary>The command that prints the help that fits.</summary>
    public string Help => _chosen is null ? "noisegeo --help" : $"noisegeo {_chosen.Name} --help";

    private IEnumerable<Option> Options => _chosen is null ? Root.Options : Root.Options.Concat(_chosen.Options);

    public ParseResult Parse(string[] arguments)
    {
        var words = new List<string>();
        foreach (var argument in arguments.DefaultIfEmpty("--help"))
        {
            // The parser would take the next argument as the value of "--name=", as a script with an empty variable writes it.
            var isEmptyValue = argument.EndsWith('=') && Find(argument[..^1])?.Arity.MinimumNumberOfValues > 0;
            words.AddRange(isEmptyValue ? [argument[..^1], ""] : [argument]);
        }

        return Root.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
    }

    /// <summary>The options whose value was left out, so that the parser takes the next option for it, as in "--name --hatch".</summary>
    public IEnumerable<string> LackingValue(string[] arguments) => arguments.Zip(arguments.Skip(1))
        .Where(pair => Find(pair.First) is Option<string> && Find(pair.Second.Split('=')[0]) is not null)
        .Select(pair => pair.First);

    private Option? Find(string name) => Options.FirstOrDefault(option => option.Name == name);
}

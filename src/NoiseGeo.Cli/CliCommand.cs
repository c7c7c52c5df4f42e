using System.CommandLine;

namespace NoiseGeo.Cli;

/// <summary>A command. Each class derived from this one is found and offered without being listed anywhere.</summary>
internal abstract class CliCommand
{
    public abstract string Name { get; }

    /// <summary>A few words, for lists.</summary>
    public abstract Phrase Title { get; }

    /// <summary>A few sentences, for its help.</summary>
    public abstract Phrase Description { get; }

    /// <summary>Adds the options to the parser's command, and returns what to run with its result to get an exit code.</summary>
    public abstract Func<ParseResult, Terminal, int> Configure(Command command, CancellationToken cancellation);
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace NoiseGeo.Jobs.Maps.Tiles;

/// <summary>
/// The user's options for sbatch, read as sbatch reads them: a long one may be cut short, short ones may be bundled, and some come from
/// variables. Those that would come between the parts and their assembly are taken out.
/// </summary>
internal sealed class SbatchOptions
{
    private const string ArrayVariable = "SBATCH_ARRAY_INX";
    private const string WaitVariable = "SBATCH_WAIT";

    // sbatch's short options that take no value. After any other letter, the rest of the word is a value.
    private const string Flags = "hHOQsvVW";

    // The options that matter here, each with the shortest start that sbatch does not confuse with another's, and its letter.
    private static readonly (string Name, string Shortest, char? Letter)[] Known =
    [
        ("array", "ar", 'a'), ("clusters", "cluster", 'M'), ("dependency", "dep", 'd'), ("help", "he", 'h'), ("quiet", "qu", 'Q'),
        ("test-only", "te", null), ("usage", "usa", null), ("version", "vers", 'V'), ("wait", "wait", 'W'), ("wrap", "wr", null),
    ];

    private readonly int _count;

    /// <param name="texts">The values of --sbatch.</param>
    /// <param name="count">The number of parts.</param>
    /// <param name="variable">Reads the environment.</param>
    public SbatchOptions(IEnumerable<string> texts, int count, Func<string, string?> variable)
    {
        _count = count;
        ReadVariables(variable);
        foreach (var (option, value) in texts.SelectMany(Split))
        {
            if (option.StartsWith("--", StringComparison.Ordinal))
            {
                ReadLong(option, value);
            }
            else
            {
                ReadShort(option, value);
            }
        }
    }

    /// <summary>The variables that are read here, and that sbatch must not see.</summary>
    public static IReadOnlyList<string> TakenVariables { get; } = [ArrayVariable, WaitVariable];

    /// <summary>The arguments for both jobs.</summary>
    public List<string> Passed { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The most parts that may run at once, as the end of sbatch's --array: "%4", or empty.</summary>
    public string Throttle { get; private set; } = "";

    /// <summary>What the first of the jobs waits for.</summary>
    public string? Dependency { get; private set; }

    /// <summary>The clusters among which sbatch chooses.</summary>
    public string? Clusters { get; private set; }

    public bool Wait { get; private set; }

    /// <summary>Takes "--time=2:00:00 -p short" apart into options, each with any value that a space parts from it.</summary>
    private static IEnumerable<(string Option, string? Value)> Split(string text)
    {
        foreach (var option in Regex.Split(text.Trim(), @"\s+(?=--?[A-Za-z])"))
        {
            if (!Regex.IsMatch(option, "^--?[A-Za-z]"))
            {
                throw new InputException($"--sbatch is '{text}', and must be options of sbatch, as in --sbatch=--time=2:00:00.");
            }

            var pair = Regex.Match(option, @"^([^=\s]+)\s+(.+)$", RegexOptions.Singleline);
            yield return pair.Success ? (pair.Groups[1].Value, pair.Groups[2].Value) : (option, null);
        }
    }

    // A script's --dependency=$JOB is empty when there is nothing to wait for.
    private static string? Given(string? value) => string.IsNullOrEmpty(value) ? null : value;

    private void ReadVariables(Func<string, string?> variable)
    {
        Clusters = Given(variable("SBATCH_CLUSTERS")) ?? Given(variable("SLURM_CLUSTERS"));
        if (variable(ArrayVariable) is { } array && !TryReadThrottle(array))
        {
            Warnings.Add($"{ArrayVariable}={array} is not used, since --slurm gives the parts.");
        }

        if (variable(WaitVariable) is { } wait)
        {
            var isOn = int.TryParse(wait, CultureInfo.InvariantCulture, out var number) && number != 0;
            Wait = isOn || wait.Length == 0 || wait.Equals("yes", StringComparison.OrdinalIgnoreCase);
        }
    }

    private void ReadLong(string option, string? value)
    {
        // Joined by =, a value can never be taken for the script.
        var whole = value is null ? option : $"{option}={value}";
        var pair = whole[2..].Split('=', 2);
        var name = Array.Find(Known, known => known.Name.StartsWith(pair[0], StringComparison.Ordinal)
            && pair[0].StartsWith(known.Shortest, StringComparison.Ordinal)).Name;
        if (name is null)
        {
            Passed.Add(whole);
        }
        else
        {
            Take(name, pair.ElementAtOrDefault(1), whole);
        }
    }

    private void ReadShort(string option, string? value)
    {
        var given = $"{option} {value}".TrimEnd();
        var letters = option[1..];
        while (letters.Length > 0 && Flags.Contains(letters[0], StringComparison.Ordinal))
        {
            ReadLetter(letters[0], null, given);
            letters = letters[1..];
        }

        // The value of -k is optional, and so counts only when it is attached.
        var wantsValue = letters.Length == 1 && letters != "k";
        var hasValue = value is not null;
        if (wantsValue != hasValue)
        {
            var fault = wantsValue ? "a value must follow it" : $"'{value}' belongs to no option";
            throw new InputException($"--sbatch {given}: {fault}. Write it as in --sbatch=\"-p short\".");
        }

        if (letters.Length > 0)
        {
            ReadLetter(letters[0], value ?? letters[1..], given);
        }
    }

    private void ReadLetter(char letter, string? value, string given)
    {
        if (Array.Find(Known, known => known.Letter == letter).Name is { } name)
        {
            Take(name, value, given);
        }
        else
        {
            Passed.Add($"-{letter}{value}");
        }
    }

    private void Take(string name, string? value, string given)
    {
        switch (name)
        {
            case "array":
                if (!TryReadThrottle(value ?? ""))
                {
                    throw new InputException($"--sbatch {given}: NoiseGeo sets the array itself, and --slurm gives the parts. "
                        + "To run at most 4 at once, give --sbatch=--array=%4.");
                }

                break;
            case "clusters" or "dependency" when value is null:
                throw new InputException($"--sbatch {given}: a value must follow it, after an =.");
            case "clusters":
                Clusters = Given(value);
                break;
            case "dependency":
                Dependency = Given(value);
                break;
            case "quiet":
                Warnings.Add($"--sbatch {given}: --quiet is left out, since it hides the job's id, which the assembly needs.");
                break;
            case "wait":
                Wait = true;
                break;
            case "wrap":
                throw new InputException($"--sbatch {given}: NoiseGeo sets the script itself. Leave it out.");
            default:
                throw new InputException($"--sbatch {given}: with --{name}, sbatch submits nothing. Leave it out.");
        }
    }

    /// <summary>Reads "%4", or all the parts as "1-64%4".</summary>
    private bool TryReadThrottle(string value)
    {
        var match = Regex.Match(value, FormattableString.Invariant($@"^(1-{_count})?(?<throttle>%[1-9][0-9]*)\z"));
        if (match.Success)
        {
            Throttle = match.Groups["throttle"].Value;
        }

        return match.Success;
    }
}

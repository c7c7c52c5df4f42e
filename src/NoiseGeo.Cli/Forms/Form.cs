namespace NoiseGeo.Cli.Forms;

/// <summary>
/// How QGIS offers a command: one algorithm and its dialog. Each command has a form of its own name, with all its options. Any other
/// form is a preset, which offers only those of one task. Options are named as on the command line, without the dashes.
/// </summary>
internal sealed record Form
{
    /// <summary>The command that runs.</summary>
    public required string Command { get; init; }

    /// <summary>What makes it a preset; null for the command's own form.</summary>
    public Preset? Preset { get; init; }

    public required FormGroup Group { get; init; }

    /// <summary>The options that stand before "Advanced", in order. The output folder is always shown.</summary>
    public required string[] Main { get; init; }

    /// <summary>What a run cannot do without, besides the options that the job itself requires.</summary>
    public Need[] Needs { get; init; } = [];

    /// <summary>What the help panel tells a newcomer to prepare.</summary>
    public required Guide[] Prepare { get; init; }

    /// <summary>The values of a typical run, each as option=value.</summary>
    public required string[] Example { get; init; }

    /// <summary>The algorithm's id, which models store.</summary>
    public string Name => Preset?.Name ?? Command;
}

/// <summary>A command cut to the size of one task.</summary>
/// <param name="Name">The algorithm's id: lower-case letters and digits, as QGIS asks.</param>
/// <param name="Title">Its name in the toolbox.</param>
/// <param name="Description">A few sentences, for its help.</param>
internal sealed record Preset(string Name, Phrase Title, Phrase Description)
{
    /// <summary>The options under "Advanced". Those that are neither here nor in the main ones keep their defaults.</summary>
    public string[] Advanced { get; init; } = [];

    /// <summary>The values that every run has, each as option=value.</summary>
    public string[] Fixed { get; init; } = [];

    /// <summary>For a choice, the only values that suit the task.</summary>
    public Dictionary<string, string[]> Choices { get; init; } = [];
}

/// <summary>A paragraph of a dialog's help. An --option in its text is shown as that option's label.</summary>
/// <param name="Subject">What to prepare.</param>
/// <param name="Text">What it must hold.</param>
internal sealed record Guide(Phrase Subject, Phrase Text);

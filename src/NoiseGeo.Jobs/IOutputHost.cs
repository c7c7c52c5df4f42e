namespace NoiseGeo.Jobs;

/// <summary>A receiver of progress that also has a say in how a job's files are written. The command line is one.</summary>
internal interface IOutputHost
{
    OutputWishes Wishes { get; }
}

/// <summary>A program that may have the results open, as QGIS does, and can let go of them for a moment.</summary>
internal interface IFileHolder
{
    /// <summary>Returns once the program has closed these files, given by their full paths.</summary>
    /// <param name="files">The files that the run will write or remove.</param>
    /// <param name="toReplace">False when they are only to be checked.</param>
    void Release(IReadOnlyList<string> files, bool toReplace);

    /// <summary>Lets the program open them again.</summary>
    void Resume(bool areReplaced);
}

/// <summary>What the program that started a job asks of its files.</summary>
internal sealed record OutputWishes
{
    public IFileHolder? Holder { get; init; }

    /// <summary>The language of the legends in the QGIS styles.</summary>
    public Language Legends { get; init; } = Language.En;

    /// <summary>Whether the job is to stop, as if cancelled, once it knows that it can write its results.</summary>
    public bool OnlyCheck { get; init; }
}

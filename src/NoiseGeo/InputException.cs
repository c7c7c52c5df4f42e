namespace NoiseGeo;

/// <summary>An input or a setting is wrong. The message names the file, the place, the cause and the cure.</summary>
public sealed class InputException : Exception
{
    /// <summary>Creates the error from a message meant for the user.</summary>
    public InputException(string message)
        : base(message)
    {
    }

    /// <summary>Creates the error from a message meant for the user and the failure behind it.</summary>
    public InputException(string message, Exception innerException)
        : base(message, innerException)
    {
    }

    /// <summary>The setting that would mend it, which a job adds to the message.</summary>
    internal Remedy? Remedy { get; init; }
}

using NoiseGeo.Gdal;

namespace NoiseGeo.Jobs.Records;

/// <summary>What the readers need of the run that they read for.</summary>
internal interface IReadContext
{
    CancellationToken Cancellation { get; }

    /// <summary>The input that a text names. From now on it counts as used, and its choices are watched.</summary>
    DataSource Open(string text);

    /// <summary>The option's kind says that this input is areas: buildings, census areas or zones.</summary>
    bool IsPolygonInput(string text);

    void Note(string message);

    void Warn(string message);
}

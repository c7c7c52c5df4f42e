namespace NoiseGeo.Measurement;

/// <summary>Why a sample is left out of the results.</summary>
internal enum Discard : byte
{
    None,
    NoLevel,
    Overload,
    Paused,
    Wind,
    Rain,
    Excluded,
}

/// <summary>One row of a meter's log. Times are ticks; levels are in dB, NaN where the row has none.</summary>
internal struct Sample
{
    public long Line;

    /// <summary>The local clock, which decides the period of the day.</summary>
    public long Clock;

    /// <summary>A time that runs evenly through clock changes, which decides order and duration.</summary>
    public long Instant;

    /// <summary>0 until known.</summary>
    public long Duration;

    public double Level;
    public double Max;
    public double Min;

    /// <summary>LAeq with the Impulse time weighting.</summary>
    public double Impulse;

    /// <summary>Unweighted band levels.</summary>
    public double[]? Bands;

    public Discard Discard;

    /// <summary>10^(L/10), in the form that is quickest to evaluate.</summary>
    public static double Energy(double level) => Math.Exp(level * 0.23025850929940458);
}

/// <summary>Takes samples one at a time.</summary>
internal interface ISampleSink
{
    void Add(in Sample sample);
}

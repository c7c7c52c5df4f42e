using NoiseGeo.Acoustics;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Inputs;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Maps;

/// <summary>Finds a layer's fields of sound power, and reads a feature's unweighted octave bands in each period.</summary>
internal sealed class PowerFields
{
    // No source on the ground has more, in dB re 1 pW; a larger number is a code, or a power in other units.
    private const double MostPower = 200;

    private static readonly string[] Letters = ["D", "E", "N"];

    private readonly int[][] _bands;
    private readonly int[] _totals;
    private readonly int _spectrumField;
    private readonly double[]? _spectrum;

    public PowerFields(FeatureLayer layer, SourceOptions options, JobContext context)
    {
        int[] Bands(string letter) =>
            [.. OctaveBands.Frequencies.ToArray().Select(hz => layer.Find($"LW{letter}{hz}", $"LW{letter}_{hz}", $"HZ{letter}{hz}"))];
        _bands = Array.ConvertAll(Letters, Bands);
        _totals = options.PowerField.Count switch
        {
            0 => Array.ConvertAll(Letters, letter => layer.Find($"LW{letter}A", $"LWA{letter}", $"LWA_{letter}")),
            1 or 3 => [.. Letters.Select((_, period) => options.PowerField[period % options.PowerField.Count])
                .Select(name => _bands.Any(IsPresent) ? layer.Find(name) : layer.Require(name, "--power-field"))],
            _ => throw new InputException("--power-field takes one field for all periods, or three for day, evening and night."),
        };
        if (!Periods.Contains(true))
        {
            Array.Fill(_bands, Bands(""));
            Array.Fill(_totals, layer.Find("LWA"));
            if (!Periods[0])
            {
                throw new InputException($"{layer.Source} has no sound power. Give the fields LWD63 to LWD8000 (and LWE…, LWN…), or LWDA, "
                    + "or name an A-weighted one with --power-field; roads with traffic go in --roads. "
                    + $"Its fields are: {layer.FieldList()}.");
            }

            context.Note($"{layer.Source}: its power fields name no period, and hold for day, evening and night.");
        }

        var lacking = _bands.SelectMany((fields, period) => fields.Index()
            .Where(band => band.Item < 0 && IsPresent(fields)).Select(band => $"LW{Letters[period]}{OctaveBands.Frequencies[band.Index]}"))
                .ToList();
        if (lacking.Count > 0)
        {
            context.Warn($"{layer.Source} lacks the fields {string.Join(", ", lacking)}, so those bands are silent.");
        }

        _spectrumField = layer.Find("SPECTRUM");
        _spectrum = options.Spectrum is null ? null : SourceSpectra.Find(options.Spectrum)
            ?? throw new InputException($"--spectrum is '{options.Spectrum}'. {SourceSpectra.Accepted}.");
    }

    /// <summary>Whether the layer has fields for day, evening and night.</summary>
    public bool[] Periods => [.. _totals.Select((total, period) => total >= 0 || IsPresent(_bands[period]))];

    /// <summary>A period is null when all its fields are empty; one empty band is silent. Bands come before an A-weighted total.</summary>
    public double[]?[] Read(FeatureLayer layer, Feature feature, Findings findings)
    {
        double? Level(int field) => layer.Number(feature, field, "dB(A)", "dBA", "dB") is var level and not > MostPower ? level
            : throw layer.Error(
                feature, field, $"not a possible sound power level. Give at most {MostPower} dB re 1 pW, or leave it empty");

        var power = new double[]?[Letters.Length];
        for (var period = 0; period < power.Length; period++)
        {
            var levels = Array.ConvertAll(_bands[period], Level);
            if (Array.Exists(levels, level => level is not null))
            {
                power[period] = Array.ConvertAll(levels, level => level ?? double.NegativeInfinity);
            }
            else if (Level(_totals[period]) is { } total)
            {
                var shape = OwnSpectrum(layer, feature) ?? _spectrum;
                findings.Add(feature, shape is null,
                    "sources have an A-weighted power and no spectrum, and are computed at 500 Hz; --spectrum gives one");
                power[period] = SourceSpectra.WithTotal(shape ?? SourceSpectra.Find("500")!, total);
            }
        }

        return power;
    }

    private static bool IsPresent(int[] fields) => Array.Exists(fields, field => field >= 0);

    private double[]? OwnSpectrum(FeatureLayer layer, Feature feature) =>
        _spectrumField < 0 || Attributes.AsText(feature.Values[_spectrumField]) is not { Length: > 0 } text ? null
        : SourceSpectra.Find(text) ?? throw layer.Error(feature, _spectrumField, $"not a spectrum. {SourceSpectra.Accepted}");
}

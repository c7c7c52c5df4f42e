using NoiseGeo.Acoustics;
using NoiseGeo.Emission;
using NoiseGeo.Gdal.Vectors;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Emission.Methods;
using NoiseGeo.Jobs.Options;
using NoiseGeo.Jobs.Records;

namespace NoiseGeo.Jobs.Maps;

/// <summary>Finds a layer's fields of sound power, and reads a feature's unweighted octave bands in each of a method's periods.</summary>
internal sealed class PowerFields
{
    // No source on the ground has more, in dB re 1 pW; a larger number is a code, or a power in other units.
    private const double MostPower = 200;

    // Bands and their total that are each rounded to a whole decibel still agree within this, in dB.
    private const double MostMismatch = 1;

    private readonly RecordSet _records;
    private readonly SourceOptions _options;
    private readonly MethodDescriptor _method;
    private readonly Fallbacks _fallbacks;
    private readonly List<PeriodFields> _periods;
    private readonly int[] _bandsLeftOut;
    private readonly int _spectrumField;
    private readonly double[]? _spectrum;

    public PowerFields(RecordSet records, SourceOptions options, MethodDescriptor method, SourceSettings settings)
    {
        _records = records;
        _options = options;
        _method = method;
        _fallbacks = settings.Fallbacks;
        _periods = FindPeriods(settings.Context);
        _bandsLeftOut = [.. method.BandsLeftOut.Select(frequency => OctaveBands.Frequencies.IndexOf(frequency))];
        Periods = _periods.ConvertAll(fields => fields.Period);
        WarnOfLackingBands(settings.Context);
        WarnOfOtherPeriods(settings.Context);
        WarnOfOtherBands(settings.Context);

        _spectrumField = records.Find(new Column("SPECTRUM") { Hints = "espectro" });
        if (options.Spectrum is not null)
        {
            _spectrum = SpectrumText.Parse(options.Spectrum)
                ?? throw new InputException($"--spectrum is '{options.Spectrum}'. {SpectrumText.Accepted}.");
        }

        _fallbacks.Offer(nameof(options.PowerField), "every source has octave bands, which come first");
        _fallbacks.Offer(nameof(options.Spectrum), "every source has octave bands or a SPECTRUM of its own");
    }

    /// <summary>The periods for which the layer has fields.</summary>
    public IReadOnlyList<SourcePeriod> Periods { get; }

    /// <summary>A feature's power in the order of the periods. One whose fields are all empty is null; one empty band is silent.</summary>
    public double[]?[] Read(Feature feature, Findings findings)
    {
        var power = new double[]?[_method.Periods.Max(period => period.Index) + 1];
        var hasMismatch = false;
        var lacksSpectrum = false;
        foreach (var fields in _periods)
        {
            var bands = Array.ConvertAll(fields.Bands, field => Level(feature, field, Quantity.BandLevel));
            if (Array.Exists(bands, level => level is not null))
            {
                var levels = Array.ConvertAll(bands, level => level ?? double.NegativeInfinity);
                var stated = _records.NumberOrNull(feature, fields.Total, Quantity.Level);
                hasMismatch |= stated is not null && Math.Abs(OctaveBands.AWeightedTotal(levels) - stated.Value) > MostMismatch;
                power[fields.Period.Index] = levels;
                continue;
            }

            var total = Level(feature, fields.Total, Quantity.Level);
            if (total is not null)
            {
                var shape = SpectrumOf(feature);
                lacksSpectrum |= shape is null;
                power[fields.Period.Index] = SourceSpectra.WithTotal(shape ?? SourceSpectra.OneBand(SourceSpectra.UsualBand), total.Value);
                _fallbacks.Take(nameof(_options.PowerField));
            }
        }

        findings.Add(feature, _periods.Exists(fields => power[fields.Period.Index] is null),
            "sources have empty power fields for a whole period, and are silent in it");
        findings.Add(feature, lacksSpectrum,
            "sources have an A-weighted power and no spectrum, and are computed at 500 Hz; --spectrum gives one");
        findings.Add(feature, hasMismatch,
            "sources have octave bands and an A-weighted power that disagree; the bands are used, as unweighted levels");
        if (power.Any(levels => levels is not null && _bandsLeftOut.Any(band => double.IsFinite(levels[band]))))
        {
            var bands = string.Join(" or ", _method.BandsLeftOut);
            findings.Add(feature, true, $"sources have power at {bands} Hz, which {_method.Name} leaves out");
        }

        return power;
    }

    private double? Level(Feature feature, int field, Quantity quantity)
    {
        var level = _records.Number(feature, field, quantity);
        if (level > MostPower)
        {
            throw _records.Error(
                feature, field, $"not a possible sound power level. Give at most {MostPower} dB re 1 pW, or leave it empty");
        }

        return level;
    }

    private List<PeriodFields> FindPeriods(JobContext context)
    {
        var periods = _method.Periods.Select(period => FieldsOf(period, namedFor: period)).ToList();
        if (_options.PowerField.Count > 0)
        {
            var hasBands = periods.Exists(fields => fields.HasBands);
            periods = periods.ConvertAll(fields => WithNamedTotal(fields, isRequired: !hasBands));
        }

        periods.RemoveAll(fields => !fields.Exist);
        if (periods.Exists(fields => !fields.Period.IsRated))
        {
            return periods;
        }

        var shared = SourcePeriod.OfLden.Select(period => FieldsOf(period, namedFor: null)).ToList();
        if (!shared[0].Exist)
        {
            throw new InputException($"{_records.Source} has no sound power. Give the fields LWD63 to LWD8000 (and LWE…, LWN…), or LWDA, "
                + "or name an A-weighted one with --power-field; roads with traffic go in --roads. "
                + _records.Listing);
        }

        context.Note($"{_records.Source}: its power fields name no period, and hold for day, evening and night.");
        return [.. shared, .. periods];
    }

    private PeriodFields FieldsOf(SourcePeriod period, SourcePeriod? namedFor)
    {
        var bands = Array.ConvertAll(OctaveBands.Frequencies.ToArray(), hertz => _records.Find(PowerNames.BandColumn(namedFor, hertz)));
        return new PeriodFields(period, bands, _records.Find(PowerNames.TotalColumn(namedFor)));
    }

    /// <summary>--power-field takes the place of the usual totals. A rated period then has its bands, or follows from the others.</summary>
    private PeriodFields WithNamedTotal(PeriodFields fields, bool isRequired)
    {
        var names = _options.PowerField;
        if (names.Count != 1 && names.Count != SourcePeriod.OfLden.Count)
        {
            throw new InputException("--power-field takes one field for all periods, or three for day, evening and night.");
        }

        if (fields.Period.IsRated)
        {
            return fields with { Total = -1 };
        }

        var name = names[fields.Period.Index % names.Count];
        var total = isRequired ? _records.Require(name, "--power-field", Quantity.Level) : _records.Find(new Column(name, Quantity.Level));
        return fields with { Total = total };
    }

    private void WarnOfLackingBands(JobContext context)
    {
        var lacking = new List<string>();
        foreach (var fields in _periods.Where(fields => fields.HasBands))
        {
            var bands = Enumerable.Range(0, OctaveBands.Count).Except(_bandsLeftOut).Where(band => fields.Bands[band] < 0);
            lacking.AddRange(bands.Select(band => PowerNames.Band(fields.Period, OctaveBands.Frequencies[band])[0]));
        }

        if (lacking.Count > 0)
        {
            context.Warn($"{_records.Source} lacks the fields {string.Join(", ", lacking)}, so those bands are silent.");
        }
    }

    /// <summary>Of a spectrum in thirds, only every third band would be read, 5 dB too low.</summary>
    private void WarnOfOtherBands(JobContext context)
    {
        var unread = _records.Unread().Where(PowerNames.IsAnyBand).ToList();
        if (unread.Count > 0)
        {
            context.Warn($"{_records.Source}: these look like bands of power, and are not read: {Names.Some(unread)}. Only the unweighted "
                + "octaves from 63 to 8000 Hz are, as in LWD63. Add third-octave bands up into octaves first.");
        }
    }

    /// <summary>Power for the periods of another method shows that the layer was made for that one.</summary>
    private void WarnOfOtherPeriods(JobContext context)
    {
        foreach (var other in MethodDescriptor.All)
        {
            var unread = other.Periods.Except(_method.Periods).Where(period => FieldsOf(period, namedFor: period).Exist).ToList();
            if (unread.Count > 0)
            {
                var prefixes = string.Join(" and ", unread.Select(period => period.PowerPrefix + "…"));
                context.Warn($"{_records.Source} has the fields {prefixes} of {other.Name}, which {_method.Name} does not read. Its "
                    + $"sources also lose that method's directivity. For a map of them give --method {other.Id}.");
            }
        }
    }

    /// <summary>The feature's own spectrum, else that of --spectrum, else null.</summary>
    private double[]? SpectrumOf(Feature feature)
    {
        var text = _spectrumField < 0 ? "" : Attributes.AsText(feature.Values[_spectrumField]);
        if (text.Length == 0)
        {
            _fallbacks.Take(nameof(_options.Spectrum));
            return _spectrum;
        }

        return SpectrumText.Parse(text) ?? throw _records.Error(feature, _spectrumField, $"not a spectrum. {SpectrumText.Accepted}");
    }

    /// <summary>The fields of one period's eight bands and of its A-weighted total; −1 for one that the layer lacks.</summary>
    private sealed record PeriodFields(SourcePeriod Period, int[] Bands, int Total)
    {
        public bool HasBands => Array.Exists(Bands, index => index >= 0);

        public bool Exist => HasBands || Total >= 0;
    }
}

namespace NoiseGeo.Propagation;

/// <summary>The air that sound travels through.</summary>
public sealed record Atmosphere
{
    private const double StandardPressure = 101.325;

    /// <summary>Creates air of a temperature in °C, a relative humidity in % and a pressure in kPa.</summary>
    public Atmosphere(double temperature = 15, double humidity = 70, double pressure = StandardPressure)
    {
        Require.Between(temperature, -60, 60, "air temperature in °C");
        Require.Between(humidity, 1, 100, "relative humidity in percent");
        Require.Between(pressure, 50, 120, "air pressure in kPa");
        (Temperature, Humidity, Pressure) = (temperature, humidity, pressure);
    }

    /// <summary>Temperature, in °C.</summary>
    public double Temperature { get; }

    /// <summary>Relative humidity, in %.</summary>
    public double Humidity { get; }

    /// <summary>Pressure, in kPa.</summary>
    public double Pressure { get; }

    /// <summary>The absorption of each octave band at its exact centre frequency, in dB per metre.</summary>
    internal Bands AbsorptionPerMetre => Bands.From(band => Absorption(1000 * Math.Pow(10, 0.3 * (band - 4))) / 1000);

    /// <summary>The absorption of a pure tone of a frequency in Hz, in dB/km (ISO 9613-1, equations 3 to 5 and annex B).</summary>
    public double Absorption(double frequency)
    {
        double kelvin = Temperature + 273.15, t = kelvin / 293.15, p = Pressure / StandardPressure, f2 = frequency * frequency;
        var vapour = Humidity * Math.Pow(10, -6.8346 * Math.Pow(273.16 / kelvin, 1.261) + 4.6151) / p;
        var oxygen = p * (24 + 4.04e4 * vapour * (0.02 + vapour) / (0.391 + vapour));
        var nitrogen = p / Math.Sqrt(t) * (9 + 280 * vapour * Math.Exp(-4.170 * (Math.Pow(t, -1.0 / 3) - 1)));
        var relaxation = 0.01275 * Math.Exp(-2239.1 / kelvin) / (oxygen + f2 / oxygen)
            + 0.1068 * Math.Exp(-3352.0 / kelvin) / (nitrogen + f2 / nitrogen);
        return 8686 * f2 * (1.84e-11 * Math.Sqrt(t) / p + Math.Pow(t, -2.5) * relaxation);
    }
}

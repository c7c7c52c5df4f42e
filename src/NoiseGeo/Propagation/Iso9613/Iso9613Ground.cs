namespace NoiseGeo.Propagation.Iso9613;

/// <summary>The ground attenuation of ISO 9613-2:1996, 7.3, in dB. Heights and distances are in metres.</summary>
internal static class Iso9613Ground
{
    /// <summary>Agr = As + Ar + Am (table 3), from the ground factors of the source, middle and receiver regions.</summary>
    public static Bands General(double hs, double hr, double dp, double sourceG, double middleG, double receiverG)
    {
        var q = dp > 30 * (hs + hr) ? 1 - 30 * (hs + hr) / dp : 0;
        var soft = new Bands(0, 1, 1, 1, 1, 1, 1, 1);
        var decays = Bands.Exp(new Bands((float)(-dp / 50), (float)(-2.8e-6 * dp * dp), 0, 0, 0, 0, 0, 0));
        float near = 1 - decays[0], far = 1 - decays[1];
        return Region((float)hs, near, far) * sourceG + Region((float)hr, near, far) * receiverG - 3f - (1f - soft * middleG) * (3 * q);
    }

    /// <summary>Agr of the alternative method (equation 10), from the mean height of the ray and the distance.</summary>
    public static double Alternative(double meanHeight, double distance) =>
        Math.Max(0, 4.8 - 2 * Math.Max(0, meanHeight) / distance * (17 + 300 / distance));

    /// <summary>DΩ (equation 11) as a factor on energy: the reflection from the ground near the source.</summary>
    public static double SolidAngle(double hs, double hr, double dp) =>
        1 + (dp * dp + (hs - hr) * (hs - hr) + 1e-12) / (dp * dp + (hs + hr) * (hs + hr) + 1e-12);

    /// <summary>What G multiplies in As or Ar: 0 at 63 Hz, then a′, b′, c′ and d′, and 1.5 from 2 kHz.</summary>
    private static Bands Region(float h, float near, float far)
    {
        var bells = Bands.Exp(new Bands(0, -0.12f * (h - 5) * (h - 5), -0.09f * h * h, -0.46f * h * h, -0.9f * h * h, 0, 0, 0));
        return new Bands(0, 1.5f + 5.7f * bells[2] * far, 1.5f, 1.5f, 1.5f, 1.5f, 1.5f, 1.5f)
            + new Bands(0, 3, 8.6f, 14, 5, 0, 0, 0) * bells * near;
    }
}

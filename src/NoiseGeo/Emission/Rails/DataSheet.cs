namespace NoiseGeo.Emission.Rails;

/// <summary>The data sheet of one vehicle category.</summary>
/// <param name="Name">The kind of vehicle.</param>
/// <param name="Axles">The reference number of axles (Tables 3 and 12).</param>
/// <param name="Brakes">The brakes that the sheet tells apart.</param>
/// <param name="Rows">Its partial sources.</param>
internal sealed record DataSheet(string Name, int Axles, Brake[] Brakes, PartialSource[] Rows);

/// <summary>One row of a data sheet.</summary>
/// <param name="M">The number m of the partial source (Tables 5 and 13).</param>
/// <param name="Height">Its height above the rail head, in metres.</param>
/// <param name="Total">a_A: the A-weighted power per metre of one unit an hour at 100 km/h, in dB.</param>
/// <param name="Bands">Δa_f: what each octave band adds to that, in dB.</param>
/// <param name="Brake">The brake that the row is for, if it is for one only.</param>
/// <param name="Systems">The number of power systems that the row is for; 0 for any.</param>
internal sealed record PartialSource(int M, double Height, double Total, double[] Bands, Brake? Brake = null, int Systems = 0);

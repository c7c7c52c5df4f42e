namespace NoiseGeo.Cli.Forms;

/// <summary>A group of the QGIS toolbox. The toolbox sorts by title, so the numbers keep the groups in the order of the work.</summary>
internal sealed record FormGroup(string Id, Phrase Title)
{
    public static FormGroup Sources { get; } = new("sources", new("1. Traffic and sources", "1. Tráfego e fontes"));

    public static FormGroup Maps { get; } = new("maps", new("2. Noise maps", "2. Mapas de ruído"));

    public static FormGroup Grids { get; } = new("grids", new("3. Grids and isophones", "3. Malhas e isófonas"));

    public static FormGroup Exposure { get; } = new("exposure", new("4. Exposure and conflicts", "4. Exposição e conflitos"));

    public static FormGroup Delivery { get; } = new("delivery", new("5. Delivery", "5. Entrega"));

    public static FormGroup DeliveryParts { get; } = new("deliveryparts", new("6. Parts of a delivery", "6. Partes de uma entrega"));

    public static FormGroup Assessments { get; } = new("assessments", new("7. Measurements and buildings", "7. Medições e edifícios"));
}

namespace NoiseGeo.Measurement;

/// <summary>What a report must say that no log holds (NBR 10151 draft, clause 11).</summary>
internal static class ReportItems
{
    /// <summary>Each item's key in the user's file, its letter in the clause, and its label.</summary>
    public static IReadOnlyList<(string Key, string? Letter, Phrase Label)> All { get; } =
    [
        ("client", null, new("Client", "Cliente")),
        ("author", null, new("Measured by", "Medição de")),
        ("objective", "h", new("Purpose of the measurement", "Objetivo da medição")),
        ("location", "f", new("Place", "Local")),
        ("sources", "a", new("Sources and how they ran", "Fontes sonoras e seu funcionamento")),
        ("site", "b", new("Surroundings and position of the points", "Ambiente de medição e posição dos pontos")),
        ("instrument", "d", new("Instruments: maker and model", "Instrumentação: fabricante e modelo")),
        ("serial_number", "d", new("Serial numbers", "Números de série")),
        ("iec_standards", "d", new("IEC standards met", "Normas IEC atendidas")),
        ("certificates", "d", new("Calibration certificates: number and date", "Certificados de calibração: número e data")),
        ("weather", "i", new("Weather", "Condições ambientais")),
    ];
}

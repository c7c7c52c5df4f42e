using NoiseGeo.Exposure;
using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Exposure;

namespace NoiseGeo.Cli.Commands;

internal sealed class ExposureCommand : JobCommand<ExposureOptions, ExposureResult>
{
    public override string Name => "exposure";

    public override Phrase Title => new("Exposed population", "População exposta");

    public override Phrase Description => new(
        "Finds each building's facade level from noise grids, shares the census residents among the buildings by volume, and counts "
        + "them by class, as section 4 of APA's Directrizes asks.",
        "Determina o nível na fachada de cada edifício a partir das malhas de ruído, reparte os residentes dos censos pelos edifícios "
        + "segundo o volume e conta-os por classe, conforme o ponto 4 das Directrizes da APA.");

    public override IReadOnlyList<CommandOutput> Outputs =>
    [
        CommandOutput.Vector(
            "EXPOSED_BUILDINGS", "Exposed buildings", "Edifícios expostos", "exposure.gpkg|layername=buildings", "buildings.shp"),
        CommandOutput.Vector("EXPOSED_SUBSECTIONS", "Exposure by subsection",
            "Exposição por subsecção", "exposure.gpkg|layername=subsections", "subsections.shp"),
        CommandOutput.Vector("EXPOSED_FACADES", "Facades", "Fachadas", "exposure.gpkg|layername=facades", "facades.shp"),
        CommandOutput.Raster("INCIDENT_LDEN", "Incident Lden", "Lden incidente", "incident_lden.tif"),
        CommandOutput.Raster("INCIDENT_LN", "Incident Ln", "Ln incidente", "incident_ln.tif"),
        CommandOutput.File("TABLE", "Exposure table", "Tabela de exposição", "exposure.csv"),
        CommandOutput.Number("RESIDENTS", "Residents", "Residentes", "residents"),
        CommandOutput.Number(
            "RESIDENTS_LDEN_55", "Residents above 55 dB Lden", "Residentes acima de 55 dB Lden", "lden.residents_above.55"),
        CommandOutput.Number(
            "RESIDENTS_LDEN_65", "Residents above 65 dB Lden", "Residentes acima de 65 dB Lden", "lden.residents_above.65"),
        CommandOutput.Number("RESIDENTS_LN_45", "Residents above 45 dB Ln", "Residentes acima de 45 dB Ln", "ln.residents_above.45"),
        CommandOutput.Number("RESIDENTS_LN_55", "Residents above 55 dB Ln", "Residentes acima de 55 dB Ln", "ln.residents_above.55"),
        CommandOutput.Number(
            "RESIDENTS_NO_LEVEL", "Residents with no level", "Residentes sem nível", "lden.residents_no_level", "ln.residents_no_level"),
        CommandOutput.Number("RESIDENTS_NO_BUILDING", "Residents with no building", "Residentes sem edifício", "residents_no_building"),
    ];

    protected override ExposureResult Run(ExposureOptions options, IProgress<JobProgress> progress, CancellationToken cancellation) =>
        ExposureJob.Run(options, progress, cancellation);

    protected override void Print(ExposureResult result, TextWriter output)
    {
        TextTable.Print(
            output, ["indicator", "class", "buildings", "dwellings", "residents", "hundreds"], result.Rows.Select(row => new object?[]
        {
            $"{row.Indicator}", row.Class, row.Buildings, result.HasDwellings ? row.Dwellings : null,
            result.HasResidents ? row.Residents : null, result.HasResidents ? row.ResidentsHundreds : null,
        }));
        output.WriteLine();
        if (!result.HasResidents)
        {
            output.WriteLine("Only buildings are counted. For residents, give --subsections or --building-residents-field.");
            return;
        }

        foreach (var rows in result.Rows.GroupBy(row => row.Indicator))
        {
            string In(string label) => TextTable.Format(rows.Single(row => row.Class == label).Residents);
            output.WriteLine(
                $"{rows.Key}: of {TextTable.Format(rows.Sum(row => row.Residents))} residents, {In(ExposureTable.NoLevel)} have no level "
                + $"and {In(ExposureTable.NoBuilding)} have no building.");
        }
    }
}

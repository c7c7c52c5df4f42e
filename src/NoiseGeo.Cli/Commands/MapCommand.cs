using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Maps;

namespace NoiseGeo.Cli.Commands;

internal sealed class MapCommand : JobCommand<MapOptions, MapResult>
{
    public override string Name => "map";

    public override Phrase Title => new("Noise map", "Mapa de ruído");

    public override Phrase Description => new(
        "Computes Ld, Le, Ln and Lden on a grid, at receivers or along facades, from sources, buildings, barriers, ground and terrain.",
        "Calcula Ld, Le, Ln e Lden numa malha, em recetores ou nas fachadas, a partir de fontes, edifícios, barreiras, solo e terreno.");

    public override IReadOnlyList<CommandOutput> Outputs =>
    [
        CommandOutput.Raster("LDEN", "Lden", "Lden", "lden.tif"),
        CommandOutput.Raster("LN", "Ln", "Ln", "ln.tif"),
        CommandOutput.Raster("LD", "Ld", "Ld", "ld.tif"),
        CommandOutput.Raster("LE", "Le", "Le", "le.tif"),
        CommandOutput.Raster("LR_DAY", "Rating level, day (Schall 03)", "Nível de avaliação, dia (Schall 03)", "lr_day.tif"),
        CommandOutput.Raster("LR_NIGHT", "Rating level, night (Schall 03)", "Nível de avaliação, noite (Schall 03)", "lr_night.tif"),
        CommandOutput.Vector("RECEIVER_LEVELS", "Levels at the receivers", "Níveis nos recetores", "receivers.gpkg|layername=receivers"),
        CommandOutput.Vector("FACADE_LEVELS", "Levels at the facades", "Níveis nas fachadas", "facades.gpkg|layername=facades"),
        CommandOutput.Vector("PATHS", "Paths to one receiver", "Trajetos até um recetor", "paths.gpkg|layername=paths"),
        CommandOutput.File("TABLE", "Table of the receivers", "Tabela dos recetores", "receivers.csv"),
    ];

    protected override MapResult Run(MapOptions options, IProgress<JobProgress> progress, CancellationToken cancellation) =>
        MapJob.Run(options, progress, cancellation);

    protected override void Print(MapResult result, TextWriter output)
    {
        if (result.Progress is { } progress)
        {
            output.WriteLine(progress);
            return;
        }

        TextTable.Print(
            output,
            ["receivers", "indicator", "count", "with a level", "lowest dB", "highest dB"],
            result.Levels.Select(row => new object?[] { row.Receivers, row.Indicator, row.Count, row.WithLevel, row.Lowest, row.Highest }));
    }
}

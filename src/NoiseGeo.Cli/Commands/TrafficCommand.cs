using NoiseGeo.Jobs;
using NoiseGeo.Jobs.Traffic;

namespace NoiseGeo.Cli.Commands;

internal sealed class TrafficCommand : JobCommand<TrafficOptions, TrafficResult>
{
    private const int MostRows = 30;

    public override string Name => "traffic";

    public override Phrase Title => new("Traffic by period", "Tráfego por período");

    public override Phrase Description => new(
        "Turns counts, daily traffic or two-period data into hourly flows for day, evening and night, joins them to roads, and flags the "
        + "sources that APA's Directrizes oblige a map to include.",
        "Converte contagens, tráfego diário ou dados de dois períodos em fluxos horários dos períodos diurno, do entardecer e "
        + "noturno, junta-os às estradas e assinala as fontes que as Directrizes da APA obrigam a incluir no mapa.");

    public override IReadOnlyList<CommandOutput> Outputs =>
    [
        CommandOutput.Vector("ROADS_WITH_TRAFFIC", "Roads with traffic", "Estradas com tráfego", "roads.gpkg|layername=roads"),
        CommandOutput.Vector("FLAGGED_RAILS", "Flagged tracks", "Vias férreas assinaladas", "rails.gpkg|layername=rails"),
        CommandOutput.Vector("THREE_PERIOD_SOURCES", "Fixed sources in three periods", "Fontes fixas em três períodos",
            "sources.gpkg|layername=sources"),
        CommandOutput.File("TABLE", "Traffic table", "Tabela de tráfego", "traffic.csv"),
        CommandOutput.File("GAPS", "Gaps in the counts", "Falhas nas contagens", "gaps.csv"),
    ];

    protected override TrafficResult Run(TrafficOptions options, IProgress<JobProgress> progress, CancellationToken cancellation) =>
        TrafficJob.Run(options, progress, cancellation);

    protected override void Print(TrafficResult result, TextWriter output)
    {
        if (result.Rows.Count > 0)
        {
            TextTable.Print(output, ["id", "day/h", "evening/h", "night/h", "daily", "6-22 h", "peak hour", "peak", "APA"],
                result.Rows.Take(MostRows).Select(
                object?[] (row) =>
                [
                    row.Id, .. row.PerHour.Cast<object?>(), row.Daily, row.From6To22, TrafficFiles.Clock(row.PeakHour),
                        row.PeakHour?.Vehicles,
                    row.MustBeMapped switch { true => "required", false => "no", null => null },
                ]));
            output.WriteLine(result.Rows.Count > MostRows ? $"and {result.Rows.Count - MostRows} more in traffic.csv" : "");
        }

        foreach (var (name, (count, required)) in result.Layers)
        {
            output.WriteLine($"{name}.gpkg: a map must include {required} of {count}.");
        }
    }
}

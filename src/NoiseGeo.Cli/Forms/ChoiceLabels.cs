using NoiseGeo.Acoustics;
using NoiseGeo.Emission.Roads;
using NoiseGeo.Exposure;
using NoiseGeo.Jobs.Delivery;
using NoiseGeo.Jobs.Emission;
using NoiseGeo.Jobs.Exposure;
using NoiseGeo.Jobs.Maps;
using NoiseGeo.Jobs.Measuring;
using NoiseGeo.Jobs.Measuring.Logs;
using NoiseGeo.Jobs.Traffic;
using NoiseGeo.Mapping;
using NoiseGeo.Measurement;
using NoiseGeo.Propagation.Iso9613;
using NoiseGeo.Propagation.Sources;
using NoiseGeo.Times;

namespace NoiseGeo.Cli.Forms;

/// <summary>What a drop-down shows for each value of a choice. Models store the value, so a label may be reworded.</summary>
internal static class ChoiceLabels
{
    private static readonly Phrase FromTheFile = new("Found from the file", "Conforme o ficheiro");
    private static readonly Phrase Start = new("Start of the interval", "Início do intervalo");
    private static readonly Phrase End = new("End of the interval", "Fim do intervalo");
    private static readonly Phrase Nmpb = new("NMPB-Routes-96 (roads)", "NMPB-Routes-96 (estradas)");
    private static readonly Phrase Schall = new("Schall 03 (railways)", "Schall 03 (vias férreas)");
    private static readonly Phrase Rgr = new("Portugal: RGR (Decree-Law 9/2007)", "Portugal: RGR (Decreto-Lei 9/2007)");
    private static readonly Phrase Nbr = new("Brazil: ABNT NBR 10151", "Brasil: ABNT NBR 10151");

    private static readonly Dictionary<Enum, Phrase> Labels = new()
    {
        [Language.Pt] = new("Portuguese", "Português"),
        [Language.En] = new("English", "Inglês"),

        [MapMethod.Cnossos] = new("CNOSSOS-EU (roads and industry)", "CNOSSOS-EU (estradas e indústria)"),
        [MapMethod.Iso9613] = new("ISO 9613-2 (industry)", "ISO 9613-2 (indústria)"),
        [MapMethod.Schall03] = Schall,
        [MapMethod.Nmpb96] = Nmpb,
        [EmissionMethod.Cnossos] = new("CNOSSOS-EU (roads)", "CNOSSOS-EU (estradas)"),
        [EmissionMethod.Nmpb96] = Nmpb,
        [EmissionMethod.Schall03] = Schall,
        [TrafficFlow.Fluid] = new("Steady flow", "Fluido"),
        [TrafficFlow.Pulsed] = new("Stop and go", "Pulsado (para-arranca)"),
        [TrafficFlow.Accelerating] = new("Mostly accelerating", "Em aceleração"),
        [TrafficFlow.Decelerating] = new("Mostly slowing", "Em desaceleração"),
        [ZMeaning.Height] = new("Height above the ground", "Altura acima do solo"),
        [ZMeaning.Altitude] = new("Altitude, as the terrain's", "Cota, como a do terreno"),
        [IsoGroundMethod.General] = new("General (clause 7.3.1)", "Geral (ponto 7.3.1)"),
        [IsoGroundMethod.Alternative] = new("Alternative (clause 7.3.2)", "Alternativo (ponto 7.3.2)"),

        [Indicator.Lden] = new("Lden (day, evening and night)", "Lden (diurno-entardecer-noturno)"),
        [Indicator.Ln] = new("Ln (night)", "Ln (noturno)"),
        [Indicator.Ld] = new("Ld (day)", "Ld (diurno)"),
        [Indicator.Le] = new("Le (evening)", "Le (entardecer)"),
        [Straddling.Largest] = new("All to the one with most of it", "Todo para a que tem a maior parte"),
        [Straddling.Split] = new("Shared by area", "Repartido pela área"),
        [FacadeSharing.MostExposed] = new("All residents at the loudest facade", "Todos os residentes na fachada mais exposta"),
        [FacadeSharing.Median] = new("Shared over the louder half", "Repartidos pela metade mais ruidosa"),
        [VectorFormat.Gpkg] = Phrase.Same("GeoPackage"),
        [VectorFormat.Shp] = Phrase.Same("Shapefile"),

        [SourceKind.Road] = new("Road traffic", "Tráfego rodoviário"),
        [SourceKind.Rail] = new("Rail traffic", "Tráfego ferroviário"),
        [SourceKind.Air] = new("Air traffic", "Tráfego aéreo"),
        [SourceKind.Industry] = new("Industrial sites", "Indústria"),
        [SourceKind.All] = new("All sources together", "Todas as fontes em conjunto"),
        [MapKind.Municipal] = new("Municipal map (PDM)", "Mapa municipal (PDM)"),
        [MapKind.Urban] = new("Urban or detailed plan (PU, PP)", "Plano de urbanização ou de pormenor (PU, PP)"),
        [MapKind.Agglomeration] = new("Strategic map of an agglomeration", "Mapa estratégico de aglomeração"),
        [MapKind.Major] = new("Strategic map of major infrastructure (GIT)", "Mapa estratégico de grande infraestrutura (GIT)"),
        [LimitSetId.Rgr] = Rgr,
        [LimitSetId.Nbr10151] = Nbr,
        [LimitSetId.Bimschv16] = new("Germany: 16. BImSchV", "Alemanha: 16. BImSchV"),

        [MeasurementLimits.Rgr] = Rgr,
        [MeasurementLimits.Nbr10151] = Nbr,
        [AssessmentMethod.Auto] = new("Chosen from the data", "Escolhido conforme os dados"),
        [AssessmentMethod.Article11] = new("RGR article 11: Lden and Ln", "Artigo 11.º do RGR: Lden e Ln"),
        [AssessmentMethod.Article13] = new("RGR article 13: nuisance", "Artigo 13.º do RGR: incomodidade"),
        [AssessmentMethod.Simplified] = new("NBR 10151: simplified", "NBR 10151: simplificado"),
        [AssessmentMethod.Detailed] = new("NBR 10151: detailed", "NBR 10151: detalhado"),
        [AssessmentMethod.LongTerm] = new("NBR 10151: long term", "NBR 10151: longa duração"),
        [AssessmentMethod.StructureBorne] = new("NBR 10151: structure-borne sound", "NBR 10151: som de transmissão estrutural"),
        [Period.Day] = new("Daytime", "Diurno"),
        [Period.Evening] = new("Evening hours", "Entardecer"),
        [Period.Night] = new("Night-time", "Noturno"),
        [Declared.Auto] = FromTheFile,
        [Declared.Yes] = new("Present", "Presente"),
        [Declared.No] = new("Absent", "Ausente"),

        [DateOrder.Auto] = FromTheFile,
        [DateOrder.Dmy] = new("Day, month, year", "Dia, mês, ano"),
        [DateOrder.Mdy] = new("Month, day, year", "Mês, dia, ano"),
        [DateOrder.Ymd] = new("Year, month, day", "Ano, mês, dia"),
        [StampPosition.Auto] = FromTheFile,
        [StampPosition.Start] = Start,
        [StampPosition.End] = End,
        [TimeMark.Auto] = FromTheFile,
        [TimeMark.Start] = Start,
        [TimeMark.End] = End,
    };

    public static Phrase Of(Enum choice) => Labels.GetValueOrDefault(choice)
        ?? throw new InvalidOperationException($"{choice.GetType().Name}.{choice} has no label in {nameof(ChoiceLabels)}.");
}

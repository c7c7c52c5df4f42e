using NoiseGeo.Acoustics;
using NoiseGeo.Verdicts;

namespace NoiseGeo.Rooms;

/// <summary>A computed quantity of a building, whether or not a limit applies to it.</summary>
/// <param name="Place">The room or the outdoor case.</param>
/// <param name="Part">The facade, partition or floor; null for the room as a whole.</param>
/// <param name="Quantity">Its symbol, such as D2m,nT,w.</param>
/// <param name="Value">Its value, unrounded.</param>
/// <param name="Unit">dB or s.</param>
public sealed record BuildingValue(string Place, string? Part, string Quantity, double Value, string Unit = "dB")
{
    /// <summary>The values on the way to it, by their keys in summary.json.</summary>
    public IReadOnlyDictionary<string, double> Workings { get; init; } = new Dictionary<string, double>();

    /// <summary>How it was reached, in words.</summary>
    public Phrase? Note { get; init; }

    /// <summary>Its values by band, where it has them.</summary>
    public Spectrum? Bands { get; init; }

    /// <summary>The curve that the bands are held against.</summary>
    public Spectrum? Reference { get; init; }

    internal string Subject => Part is null ? Place : $"{Place}: {Part}";

    internal Check Against(double limit, Phrase clause, int decimals, bool isMinimum = false) => new Check
    {
        Subject = Phrase.Same(Subject),
        Quantity = Quantity,
        Clause = clause,
        Unit = Unit,
        Decimals = decimals,
        IsMinimum = isMinimum,
    }.Compare(Value, limit);
}

/// <summary>Predicts one room's insulation, reverberation and equipment noise, and checks them against the RRAE.</summary>
internal sealed class RoomAssessment
{
    private readonly Room _room;

    public RoomAssessment(Room room, IReadOnlyList<Room> all)
    {
        _room = room;
        foreach (var separation in room.Separations)
        {
            Insulation(separation);
        }

        foreach (var floor in room.Floors)
        {
            Impact(floor);
        }

        Reverberation();
        Equipment(all);
    }

    public List<BuildingValue> Values { get; } = [];

    public List<Check> Checks { get; } = [];

    public List<Phrase> Warnings { get; } = [];

    // The regulation's mean of the octaves of 500, 1000 and 2000 Hz.
    private static double MidMean(Spectrum bands) => (bands.At(500) + bands.At(1000) + bands.At(2000)) / 3;

    private (double Composite, double Standardised) Index(Separation separation, Func<Element, double> term)
    {
        var composite = AirborneInsulation.Composite(
            [.. separation.Parts.Select(part => (part.Area, part.Element.Rw + term(part.Element)))], separation.SmallElements);
        return (composite, separation.IsFacade
            ? AirborneInsulation.Facade(
                composite - separation.Flanking, _room.Volume, separation.Area, separation.Shape, _room.ReferenceTime)
            : AirborneInsulation.Partition(composite - separation.Flanking, _room.Volume, separation.Area, _room.ReferenceTime));
    }

    private void Insulation(Separation separation)
    {
        var glazed = separation.IsFacade && separation.GlazedShare > Rrae.MostGlazing;
        var isTraffic = separation.Noise == OutdoorNoise.Traffic;
        var termName = isTraffic ? " + Ctr" : " + C";
        var term = glazed ? termName : "";
        double TermOf(Element element) => (isTraffic ? element.Ctr : element.C)!.Value;
        var (composite, index) = Index(separation, element => glazed ? TermOf(element) : 0);
        var (area, share, flanking) = (separation.Area, 100 * separation.GlazedShare, separation.Flanking);
        var value = Add(new BuildingValue(_room.Id, separation.Id, separation.IsFacade ? "D2m,nT,w" + term : "DnT,w", index)
        {
            Workings = new Dictionary<string, double>
            {
                ["area_m2"] = area,
                ["glazed_percent"] = share,
                ["composite_db"] = composite,
                ["flanking_db"] = flanking,
            },
            Note = Phrase.Of(
                $"{area:0.##} m², {share:0.#} % glazed; composite Rw{term} {composite:0.0} dB; flanking {flanking} dB",
                $"{area:0.##} m², {share:0.#} % translúcida; Rw{term} médio {composite:0.0} dB; transmissão marginal {flanking} dB"),
        });
        if (separation.IsFacade && Rrae.Facade(_room.Use) is { } limit)
        {
            Checks.Add(value.Against(limit, Rrae.Article6('a'), 0, isMinimum: true));
        }

        if (separation.Required is { } required)
        {
            Checks.Add(value.Against(required, new("Project requirement", "Requisito do projeto"), 0, isMinimum: true));
        }
    }

    private void Impact(Floor floor)
    {
        BuildingValue value;
        if (floor.Design is var (mass, walls, covering))
        {
            var k = ImpactFlankingTable.Correction(mass, walls);
            value = new BuildingValue(
                _room.Id, floor.Id, "L'nT,w", ImpactSound.Predict(mass, walls, _room.Volume, covering, _room.ReferenceTime))
            {
                Workings = new Dictionary<string, double> { ["flanking_db"] = k, ["covering_db"] = covering },
                Note = Phrase.Of($"{mass} kg/m²; ΔLw {covering} dB; K {k} dB"),
            };
            if (mass > 600 || !ImpactFlankingTable.Covers(mass, walls))
            {
                Warn(value.Subject, Element.OutOfRange(new(
                    "the impact model is for floors of 100 to 600 kg/m² and walls of 100 to 500 kg/m².",
                    "o modelo de percussão vale para pavimentos de 100 a 600 kg/m² e paredes de 100 a 500 kg/m².")));
            }
        }
        else
        {
            var (levels, times) = floor.Measured!.Value;
            var curve = RatingCurves.Impact(levels.IsOctaves).Map(
                (band, _) => ImpactSound.Standardise(levels.At(band), times.At(band), _room.ReferenceTime));
            var (rating, reference) = Iso717.Impact(curve);
            value = new BuildingValue(_room.Id, floor.Id, "L'nT,w", rating)
            {
                Bands = curve,
                Reference = reference,
                Note = new("Measured; rated by ISO 717-2", "Medido; índice segundo a ISO 717-2"),
            };
        }

        Add(value, Rrae.Impact(_room.Use), Rrae.Article6('b'), 0);
    }

    private void Reverberation()
    {
        var (limit, clause) = (Rrae.Reverberation(_room), _room.Use == RoomUse.Station ? Rrae.Article10 : Rrae.Article6('c'));
        if (_room.Surfaces.Count == 0)
        {
            if (limit is not null)
            {
                Checks.Add(
                    new Check { Subject = Phrase.Same(_room.Id), Quantity = "T", Clause = clause, Unit = "s", Decimals = 2 }.Compare(
                        null, limit)
                    .Noting(new("A limit applies, and the room's surfaces are not given.",
                        "Há um limite aplicável, e faltam as superfícies do recinto.")));
            }

            return;
        }

        var (absorption, surface) = (_room.Absorption, _room.SurfaceArea);
        var sabine = absorption.Map((_, area) => RoomAcoustics.Sabine(_room.Volume, area));
        var eyring = absorption.Map((_, area) => RoomAcoustics.Eyring(_room.Volume, area, surface));
        var (times, alpha) = (_room.Model == ReverberationModel.Sabine ? sabine : eyring, MidMean(absorption) / surface);
        var both = Phrase.Of($"Sabine {MidMean(sabine):0.00} s; Eyring {MidMean(eyring):0.00} s");
        Add(new BuildingValue(_room.Id, null, "T", MidMean(times), "s")
        {
            Bands = times,
            Reference = limit is { } most ? times.Map((_, _) => most) : null,
            Workings =
                new Dictionary<string, double>
                {
                    ["sabine_s"] = MidMean(sabine),
                    ["eyring_s"] = MidMean(eyring),
                    ["mean_absorption"] = alpha
                },
            Note = Phrase.Of(
                $"By {_room.Model} ({both}); {_room.Volume} m³; mean α {alpha:0.00}",
                $"Segundo {_room.Model} ({both}); {_room.Volume} m³; α médio {alpha:0.00}"),
        }, limit, clause, 2);
        if (_room.Model == ReverberationModel.Sabine && alpha > 0.3)
        {
            Warn(_room.Id, Element.OutOfRange(Phrase.Of(
                $"with a mean α of {alpha:0.00}, over 0.3, Sabine's formula overstates the time.",
                $"com α médio de {alpha:0.00}, acima de 0,3, a fórmula de Sabine sobrestima o tempo.")));
        }

        // Even a sphere needs 4.84·V^(2/3) of surface, and a cube 6·V^(2/3).
        if (surface < 5 * Math.Pow(_room.Volume, 2.0 / 3))
        {
            Warn(_room.Id, Phrase.Of(
                $"{surface:0.#} m² of surfaces cannot enclose {_room.Volume} m³. Some are missing, or a unit is wrong.",
                $"{surface:0.#} m² de superfícies não encerram {_room.Volume} m³. Faltam superfícies, ou há uma unidade errada."));
        }
    }

    private void Equipment(IReadOnlyList<Room> all)
    {
        var heard = _room.Paths.SelectMany(
            path => path.Equipment.Select(machine => (Machine: machine, Level: Level(machine, path, all)))).ToList();
        foreach (var operation in heard.Select(entry => entry.Machine.Operation).Distinct().Order())
        {
            // Intermittent equipment is heard over whatever runs all the time.
            var running = heard.FindAll(entry => entry.Machine.Operation <= operation);
            var (level, k) = (Decibels.Sum(running.Select(entry => entry.Level)), running.Exists(entry => entry.Machine.Tonal) ? 3 : 0);
            var names = string.Join(", ", running.Select(entry => entry.Machine.Id).Distinct());
            var kind = operation == Operation.Continuous ? new Phrase(
                "Continuous", "Contínuo") : new Phrase("Intermittent", "Intermitente");
            Add(new BuildingValue(_room.Id, names, "LAr,nT", level + k)
            {
                Workings = new Dictionary<string, double> { ["laeq_db"] = level, ["tonal_db"] = k },
                Note = Phrase.Of($"{kind}; LAeq {level:0.0} dB; K {k} dB"),
            }, Rrae.Equipment(_room.Use, operation), Rrae.Article6('d'), 1);
        }
    }

    private double Level(Machine machine, EquipmentPath path, IReadOnlyList<Room> all)
    {
        var source = path.IsInRoom ? _room : all.FirstOrDefault(room => room.Id == path.SourceRoom);
        var constant = source is null
            ? double.PositiveInfinity
            : RoomAcoustics.RoomConstant(MidMean(source.Absorption), source.SurfaceArea);
        var insulation = path.Insulation
            ?? (path.Through is { } through ? Index(through, element => path.Lightweight ? element.Ctr!.Value : 0).Standardised : 0);

        // Equipment outdoors at no stated distance stands against the element, and its power is taken as the level there.
        return (path.Distance is { } distance
            ? RoomAcoustics.Level(machine.Power, distance, path.Directivity, constant)
            : machine.Power) - insulation;
    }

    private void Warn(string subject, Phrase warning) => Warnings.Add(Phrase.Of($"{subject}: {warning}"));

    private BuildingValue Add(BuildingValue value)
    {
        Values.Add(value);
        return value;
    }

    private void Add(BuildingValue value, double? limit, Phrase clause, int decimals)
    {
        Values.Add(value);
        if (limit is { } most)
        {
            Checks.Add(value.Against(most, clause, decimals));
        }
    }
}

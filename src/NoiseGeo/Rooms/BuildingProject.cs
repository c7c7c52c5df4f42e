using NoiseGeo.Acoustics;
using NoiseGeo.Limits;
using NoiseGeo.Propagation;

namespace NoiseGeo.Rooms;

/// <summary>What a room is for, which decides the limits that apply.</summary>
internal enum RoomUse
{
    /// <summary>No limit of the RRAE's articles 6 and 10 applies.</summary>
    Other,

    /// <summary>An office, or a room of like purpose that needs concentration and quiet.</summary>
    Office,

    /// <summary>A canteen or a public restaurant.</summary>
    Dining,

    /// <summary>The concourse or boarding hall of a passenger station.</summary>
    Station,
}

internal enum ReverberationModel
{
    Sabine,
    Eyring,
}

/// <summary>The noise that dominates outside a facade, which chooses between Ctr and C.</summary>
internal enum OutdoorNoise
{
    Traffic,
    Pink,
}

internal enum Operation
{
    Continuous,
    Intermittent,
}

/// <summary>
/// A building as its project file describes it. Lengths are in m, areas in m², volumes in m³, masses in kg/m², levels in dB.
/// </summary>
internal sealed record BuildingProject(
    string? Name, IReadOnlyList<Element> Elements, IReadOnlyList<Room> Rooms, IReadOnlyList<Machine> Equipment,
    IReadOnlyList<OutdoorCase> Outdoor);

/// <summary>A part of a facade or partition.</summary>
internal sealed record Part(Element Element, double Area, bool Glazed);

/// <summary>A facade or a partition.</summary>
internal sealed record Separation(string Id, bool IsFacade, IReadOnlyList<Part> Parts, double Flanking)
{
    /// <summary>Dn,e,w of each vent or shutter box.</summary>
    public IReadOnlyList<double> SmallElements { get; init; } = [];

    /// <summary>ΔLfs.</summary>
    public double Shape { get; init; }

    public OutdoorNoise Noise { get; init; }

    /// <summary>The user's own least insulation, besides the law's.</summary>
    public double? Required { get; init; }

    public double Area => Parts.Sum(part => part.Area);

    public double GlazedShare => Math.Round(Parts.Where(part => part.Glazed).Sum(part => part.Area) / Area, 9);
}

/// <summary>A floor over a room, known by its masses or by a measurement with the tapping machine.</summary>
internal sealed record Floor(
    string Id, (double Mass, double FlankingMass, double Covering)? Design, (Spectrum Levels, Spectrum Times)? Measured);

/// <summary>A surface of a room with its absorption coefficient in each octave.</summary>
internal sealed record Surface(double Area, Spectrum Absorption);

/// <summary>A piece of equipment, with its A-weighted sound power and, where known, its unweighted octaves from 63 Hz to 8 kHz.</summary>
internal sealed record Machine(string Id, double Power, Spectrum? Octaves, Operation Operation, bool Tonal);

/// <summary>How the sound of some equipment reaches a room.</summary>
internal sealed record EquipmentPath(IReadOnlyList<Machine> Equipment, double? Distance, double Directivity)
{
    /// <summary>The room in which the equipment stands; null when it is outdoors or in the receiving room.</summary>
    public string? SourceRoom { get; init; }

    public Separation? Through { get; init; }

    /// <summary>The insulation, where it is given and not computed.</summary>
    public double? Insulation { get; init; }

    /// <summary>The separation is light, so Ctr is added to its index.</summary>
    public bool Lightweight { get; init; }

    public bool IsInRoom => Through is null && Insulation is null;
}

internal sealed record Room(string Id, RoomUse Use, double Volume)
{
    public bool PublicAddress { get; init; }

    /// <summary>T0, in s.</summary>
    public double ReferenceTime { get; init; } = 0.5;

    public ReverberationModel Model { get; init; }

    public IReadOnlyList<Surface> Surfaces { get; init; } = [];

    public IReadOnlyList<Separation> Separations { get; init; } = [];

    public IReadOnlyList<Floor> Floors { get; init; } = [];

    public IReadOnlyList<EquipmentPath> Paths { get; init; } = [];

    public double SurfaceArea => Surfaces.Sum(surface => surface.Area);

    /// <summary>Σ α·S in each octave that every surface gives.</summary>
    public Spectrum Absorption => Spectrum.Of(
        Surfaces.Max(surface => surface.Absorption.Frequencies[0]), Surfaces.Min(surface => surface.Absorption.Frequencies[^1]), true,
        band => Surfaces.Sum(surface => surface.Area * surface.Absorption.At(band)));
}

/// <summary>Equipment heard outdoors over flat ground.</summary>
internal sealed record OutdoorCase(string Id, IReadOnlyList<Machine> Equipment, double Distance, double SourceHeight, double ReceiverHeight)
{
    public double GroundFactor { get; init; }

    public Atmosphere Atmosphere { get; init; } = new();

    public (double Distance, double Height)? Barrier { get; init; }

    /// <summary>The zone whose limits the equipment's own level is held against.</summary>
    public ZoneLimit? Zone { get; init; }
}

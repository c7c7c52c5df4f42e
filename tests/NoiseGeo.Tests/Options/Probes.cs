namespace NoiseGeo.Tests.Options;

/// <summary>The modes of each command, and a value to try for each option. Files are those of <see cref="ProbeScene"/>.</summary>
internal static class Probes
{
    private const string Census = "buildings=houses.gpkg floors-field=pisos subsections=bgri.gpkg";
    private const string OwnResidents = "buildings=houses.gpkg building-residents-field=moradores";
    private const string Named = "lden=lden.tif name=Vila year=2026";
    private const string Town = "buildings=houses.gpkg floors-field=pisos receivers=receivers.gpkg";
    private const string Tracks = "rails=rails.gpkg trains=trains.csv";
    private const string Nbr = "limits=nbr10151 zone=residential";

    /// <summary>The options that are not tried, and why.</summary>
    public static Dictionary<string, string> Exempt { get; } = new()
    {
        ["out"] = "it says where the results go",
        ["threads"] = "results must not depend on it",
        ["tile-size"] = "results must not depend on it",
        ["exact"] = "it moves results by less than 0.1 dB, and only among many sources",
        ["slurm"] = "it submits jobs, which SlurmTests does on a cluster of its own",
        ["assemble"] = "it fails without finished parts, and gives the same map with them",
    };

    /// <summary>The options that change no result in any mode here, and why. They must still be refused or named.</summary>
    public static Dictionary<string, string> NeverChange { get; } = new()
    {
        ["sbatch"] = "it needs --slurm",
        ["wait"] = "it needs --slurm",
        ["resample"] = "without it, the runs that need it are refused",
    };

    /// <summary>The options that some mode does read, though these inputs give the same results for any value; and why.</summary>
    public static Dictionary<string, string> Unmoved { get; } = new()
    {
        ["measure --time-zone"] = "with local stamps it only tells when the clocks change",
        ["traffic --time-zone"] = "likewise",
        ["measure --indoors"] = "under the RGR it changes only a verdict that can be given, or one near the threshold of article 13",
        ["traffic --periods"] = "it changes a railway's trains a year only where they are given by the hour",
        ["conflicts --code-field"] = "the codes only tell which polygons are one subsection",
        ["end --code-field"] = "likewise",
        ["tables --code-field"] = "likewise, beside --parishes",
    };

    /// <summary>The options whose work shows only in report.pdf. For the others, that report may merely repeat them.</summary>
    public static string[] OfReport { get; } = ["language", "name", "edition", "facade-distance", "least-facade-distance"];

    /// <summary>Each mode is a command and its options. Every option of the command is tried in each.</summary>
    public static string[] Modes { get; } =
    [
        "building project=wall.json",
        $"cartograms {Named}",
        $"cartograms {Named} source=road {Census} places=places.gpkg",
        "combine sum=lden.tif sum=other.tif",
        "combine ld=lden.tif le=other.tif ln=holed.tif",
        "combine before=lden.tif after=shifted.tif resample=true",
        "conflicts lden=lden.tif",
        $"conflicts lden=lden.tif {Census} zones=west.gpkg",
        $"conflicts limits=nbr10151 ld=lden.tif zone=residential {OwnResidents}",
        $"deliver {Named}",
        $"deliver {Named} {Census} measurements=measured.gpkg",
        "emission roads=roads.gpkg",
        "emission roads=roads3d.gpkg method=nmpb96 dem=dem.tif z-is=height",
        $"emission {Tracks}",
        $"end {Named} source=road",
        $"end lden=lden.tif year=2026 source=road major=true {Census}",
        $"end year=2026 major-rail-lden=lden.tif major-air-lden=other.tif {OwnResidents}",
        "exposure lden=lden.tif buildings=houses.gpkg",
        $"exposure lden=lden.tif {Census} census=census.csv",
        $"exposure lden=lden.tif {OwnResidents} subsections=bgri.gpkg",
        "exposure lden=lden.tif buildings=houses.gpkg subsections=bgri.gpkg dem=contours.gpkg roof-field=cota default-floors=1",
        "exposure lden=lden.tif buildings=houses.gpkg dem=dem.tif dsm=dsm.tif",
        $"exposure facade-levels=facades.gpkg {Census}",
        "isophones lden=lden.tif",
        "isophones ln=grid.csv ln-classes=apa crs=EPSG:3763",
        "isophones lden=bands.vrt band=1",
        "isophones lden=bands.gpkg",
        $"layout {Named}",
        "map roads=roads.gpkg extent=0,0,20,10 ground-factor=0.8",
        $"map roads=roads.gpkg {Town} ground=ground.gpkg barriers=barriers.gpkg",
        $"map method=iso9613 points=points.gpkg {Town}",
        "map points=aimed.gpkg directivity=horn.csv receivers=receivers.gpkg barriers=barriers3d.gpkg dem=dem.tif z-is=altitude",
        $"map method=schall03 {Tracks} {Town}",
        $"map method=nmpb96 roads=roads.gpkg {Town}",
        "measure log=day.csv weather=weather.csv facade-distance=3",
        "measure log=clocks.csv time-field=time calibration-before=94 calibration-after=94",
        "measure log=dates.csv date-order=dmy",
        "measure log=readings.csv period=day interval=60",
        "measure log=night.csv residual-level=50 duration-percent=20",
        $"measure log=day.csv {Nbr}",
        $"measure log=night.csv {Nbr} residual-level=58 indoors=true",
        $"measure log=night.csv {Nbr} edition=2000 indoors=true",
        "measure log=bands.csv limits=nbr10151 method=structure-borne residual=quiet.csv",
        "measure points=survey.gpkg",
        $"tables lden=lden.tif source=road {Census} parishes=west.gpkg",
        $"tables road-lden=lden.tif {OwnResidents}",
        "traffic counts=counts.csv date-order=dmy",
        "traffic counts=utc.csv",
        "traffic counts=classes.csv roads=totals.gpkg",
        "traffic daily=daily.csv profile=shape.csv",
        "traffic roads=totals.gpkg shares=80,12,8",
        "traffic roads=roads.gpkg",
        $"traffic {Tracks}",
        "traffic sources=plant.gpkg",
        "validate lden=lden.tif measurements=measured.gpkg",
        "validate ln=ln.tif measurements=measured.gpkg",
    ];

    /// <summary>For each command, the values that differ from <see cref="Common"/>.</summary>
    public static Dictionary<string, string> Own { get; } = new()
    {
        ["building"] = "project=door.json",
        ["combine"] = "sum=ln.tif indicator=ln ld=other.tif le=ln.tif before=other.tif after=ln.tif silent-periods=true",
        ["emission"] = "method=nmpb96|cnossos",
        ["map"] = "method=iso9613|cnossos zone=hospital buildings=west.gpkg height=1.5 reflections=0 spectrum=white area=corner.gpkg",
        ["measure"] = "points=survey2.gpkg limits=nbr10151|rgr method=article13|article11 zone=sensitive|rural "
            + "spectrum=bands.csv|quiet.csv level-field=outro periods=9,19,21 interval=1800",
        ["validate"] = "nodata=61,53",
        ["traffic"] = "interval=30 road-fields=MV_D=outro rail-fields=SECTION=limite",
    };

    /// <summary>The value to try, by option. Values parted by bars are tried in turn, until one is not ignored.</summary>
    public static string[] Common { get; } =
    [
        "crs=EPSG:25829 language=en project=project.json periods=6,18,22 date-order=mdy",

        // Grids and their sources.
        "lden=other.tif ln=ln.tif|holed.tif ld=other.tif level-field=lden band=2 nodata=71,60,66 resample=true|false source=rail",
        "major=true|false road-lden=other.tif road-ln=holed.tif rail-lden=other.tif rail-ln=holed.tif air-lden=other.tif air-ln=holed.tif",
        "industry-lden=other.tif industry-ln=holed.tif major-road-lden=other.tif major-road-ln=holed.tif major-rail-lden=other.tif",
        "major-rail-ln=holed.tif major-air-lden=lden.tif major-air-ln=holed.tif classes=58,63 ln-classes=48,53",
        "rebuild-spacing=5",

        // Buildings and people.
        "buildings=houses.gpkg|west.gpkg subsections=bgri.gpkg|west.gpkg height-field=altura roof-field=cota2 dem=dem.tif|contours.gpkg",
        "spot-heights=spots.gpkg dem-field=outra dsm=dsm.tif|lden.tif floors-field=altura default-floors=5 residential=uso=casa",
        "building-residents-field=gente building-dwellings-field=fogos straddling=split facade-correction=9 fallback-distance=20",
        "facades=true format=shp census=census.csv|daily.csv code-field=codigo census-code-field=troca residents-field=gente",
        "dwellings-field=casas facade-levels=facades.gpkg|measured.gpkg facade-rule=median",

        // Deliveries.
        "name=Aldeia year=2020 kind=urban method=NMPB height=1.5 reflections=2 author=Ana area=west.gpkg agglomerations=west.gpkg",
        "parishes=west.gpkg|bgri.gpkg parish-field=outro limits=bimschv16 zones=west.gpkg|bgri.gpkg zone-field=tipo2 zone=sensitive",
        "measurements=surveyed.gpkg lden-field=medido ln-field=medido name-field=outro places=places.gpkg|west.gpkg place-field=outro",
        "sheets=true scale=2000 hatch=true layout=profile.json layout-crs=EPSG:25829 agglomeration-id=AG1 unit-code=0101",
        "reporting-level=LAU road-id=RD1 rail-id=RL1 icao-code=LPPT",

        // Emission and propagation.
        "roads=roads2.gpkg road-fields=LV_D=outro road-defaults=HGV_N=40 road-edition=2015 flow=pulsed rails=rails2.gpkg",
        "trains=trains2.csv yards=yards.gpkg rail-fields=VMAX=limite rail-defaults=VMAX=50 rail-bonus=true terrain=terrain.gpkg",
        "z-is=height|altitude temperature=35 points=points.gpkg|receivers2.gpkg lines=lines.gpkg areas=areas.gpkg power-field=outra",
        "source-height-field=alto source-height=5 source-ground-factor=1 directivity=horn2.csv barriers=barriers.gpkg|lines.gpkg",
        "barrier-height-field=alto barrier-z-is=height wall-absorption=0.9 ground=ground.gpkg|west.gpkg ground-field=outro",
        "ground-factor=1 extent=0,20,10,30 spacing=20 receivers=receivers2.gpkg bands=true explain=1 max-distance=25",
        "max-reflection-distance=0 no-lateral=true humidity=10 pressure=60 favourable=0 ground-method=alternative c0=5",
        "part=1/2 sbatch=--time=1 wait=true",

        // Measurements.
        "log=day2.csv residual=day2.csv residual-level=45 repeat=day2.csv period=night|day operating-hours=09:00-23:10 duration-percent=60",
        "ends-by-midnight=true tonal=yes impulsive=yes indoors=true|false exclude=23:00/23:05 exclusions=exclusions.csv",
        "weather=weather.csv|day2.csv calibration-before=93.8 calibration-after=93.8 meter-class=2 instrument-uncertainty=3",
        "facade-distance=0.5 least-facade-distance=2 edition=2019 holiday=2025-03-21 specific-margin=3 unfurnished=true",
        "reverberation-index=2 indoor-difference=20 windows-closed=true time-field=outra stamp=end start=2025-03-22T10:00",
        "time-zone=Asia/Tokyo keep-overloads=true max-wind=10 details=details.json",

        // Traffic.
        "counts=classes.csv|counts.csv id-field=via daily=daily.csv|counts.csv daily-field=outro profile=shape.csv|classes.csv",
        "shares=60,20,20 heavy-percent=15 columns=HGV=outro time-is=end min-coverage=90 sources=plant.gpkg|points.gpkg",
    ];
}

namespace NoiseGeo.Jobs.Options;

/// <summary>What an option's text names, where its C# type does not say. QGIS picks its widget by this.</summary>
internal enum OptionKind
{
    /// <summary>As the type says: a flag, a number, a choice, a text, or a list of numbers or texts.</summary>
    Value,

    /// <summary>Levels as a raster, a point layer or a table of points.</summary>
    Grid,
    Raster,

    /// <summary>A raster, or a vector layer of contours and points.</summary>
    Surface,
    Polygons,
    Lines,

    /// <summary>A point layer, or a table with x and y.</summary>
    Points,
    Vector,

    /// <summary>A CSV, TXT or XLSX file, or a layer's attributes.</summary>
    Table,
    File,

    /// <summary>A field of the layer that <see cref="OptionAttribute.Of"/> names.</summary>
    Field,
    Crs,

    /// <summary>A list of four numbers: xmin, ymin, xmax, ymax.</summary>
    Extent,
    OutputFolder,
}

/// <summary>
/// The one description of a job's option, from which the command line, its help and the QGIS algorithm are all made. The option is the
/// property's name in kebab case. It is required if the property is <c>required</c>, and its default is the property's initial value.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OptionAttribute(string label, string labelPt, OptionKind kind = OptionKind.Value) : Attribute
{
    public string Label { get; } = label;

    public string LabelPt { get; } = labelPt;

    public OptionKind Kind { get; } = kind;

    /// <summary>What the label leaves unsaid.</summary>
    public string Help { get; set; } = "";

    public string HelpPt { get; set; } = "";

    /// <summary>For a field: the name of the property that holds its layer.</summary>
    public string? Of { get; set; }

    /// <summary>Whether QGIS leaves the option out.</summary>
    public bool CommandLineOnly { get; set; }

    /// <summary>For a list whose numbers are one thing, such as a point: whether the option may be given only once.</summary>
    public bool Once { get; set; }

    /// <summary>The least number allowed, for each number of a list too.</summary>
    public double Min { get; set; } = double.MinValue;

    public double Max { get; set; } = double.MaxValue;
}

/// <summary>Marks a property that holds a record of options shared among jobs. They appear beside the job's own.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OptionGroupAttribute : Attribute;

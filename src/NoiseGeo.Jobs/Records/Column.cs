namespace NoiseGeo.Jobs.Records;

/// <summary>A column that a reader looks for.</summary>
/// <param name="Spellings">Its standard name, then any other names it goes by, parted by '|'.</param>
/// <param name="Quantity">What its numbers are.</param>
internal sealed record Column(string Spellings, Quantity Quantity)
{
    public Column(string spellings)
        : this(spellings, Quantity.Any)
    {
    }

    /// <summary>Names that suggest this column, but too loosely to read it on that alone; parted by '|'. They are reported.</summary>
    public string Hints { get; init; } = "";

    public string Name => Names[0];

    public string[] Names => Spellings.Split('|');

    public static implicit operator Column(string spellings) => new(spellings);

    public override int GetHashCode() => Spellings.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => Name;
}

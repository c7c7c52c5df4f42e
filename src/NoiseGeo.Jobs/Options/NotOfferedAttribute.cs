namespace NoiseGeo.Jobs.Options;

/// <summary>Names the inherited or grouped properties of an options record that mean nothing to its job, and so are not options.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class NotOfferedAttribute(params string[] properties) : Attribute
{
    public string[] Properties { get; } = properties;
}

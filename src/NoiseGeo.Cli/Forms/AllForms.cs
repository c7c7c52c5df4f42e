namespace NoiseGeo.Cli.Forms;

/// <summary>Every algorithm of the QGIS toolbox.</summary>
internal static class AllForms
{
    public static IReadOnlyList<Form> List { get; } =
    [
        .. SourceForms.All, .. MapForms.All, .. GridForms.All, .. ExposureForms.All, .. DeliveryForms.All, .. AssessmentForms.All,
    ];

    /// <summary>The form that has all of a command's options.</summary>
    public static Form Of(string command) => List.SingleOrDefault(form => form.Name == command)
        ?? throw new InvalidOperationException($"The command {command} has no form in {nameof(AllForms)}.");
}

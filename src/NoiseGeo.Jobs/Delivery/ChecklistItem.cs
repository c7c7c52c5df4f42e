namespace NoiseGeo.Jobs.Delivery;

/// <summary>Whether a delivery meets a requirement.</summary>
public enum ChecklistStatus
{
    /// <summary>It does, going by the files and by what was stated.</summary>
    Met,

    /// <summary>It does not.</summary>
    NotMet,

    /// <summary>What is needed to tell was not given.</summary>
    NotStated,
}

/// <summary>One requirement of APA's Directrizes, and how a delivery stands to it.</summary>
/// <param name="Id">Its name in checklist.csv and summary.json, such as grid_spacing.</param>
/// <param name="Clause">The section of the Directrizes.</param>
/// <param name="Requirement">What is asked.</param>
/// <param name="Status">The verdict.</param>
/// <param name="Evidence">What the verdict rests on.</param>
public sealed record ChecklistItem(string Id, string Clause, Phrase Requirement, ChecklistStatus Status, Phrase Evidence)
{
    /// <summary>The verdict in words: met, not met or not stated.</summary>
    public Phrase Verdict => Status switch
    {
        ChecklistStatus.Met => new("met", "Cumpre"),
        ChecklistStatus.NotMet => new("not met", "Não cumpre"),
        _ => new("not stated", "Não indicado"),
    };
}

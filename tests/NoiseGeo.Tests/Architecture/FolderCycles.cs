namespace NoiseGeo.Tests.Architecture;

/// <summary>
/// Finds cycles among folders that lie side by side, at every depth. A folder counts with all that is under it, so a folder and its own
/// subfolders may use each other.
/// </summary>
internal static class FolderCycles
{
    /// <summary>For each use of a folder that leads back to the user, the chain of references that closes the cycle.</summary>
    public static List<string> Among(IEnumerable<TypeUse> uses)
    {
        var steps = uses.Select(StepOf).OfType<Step>().DistinctBy(step => (step.From, step.To)).ToList();
        var leaving = steps.ToLookup(step => step.From);
        var cycles = steps.Select(step => ShortestCycle(step, leaving)).OfType<List<Step>>();
        return [.. cycles.Select(cycle => string.Join("; ", cycle.Select(step => $"{step.Use}").Order(StringComparer.Ordinal))).Distinct()];
    }

    /// <summary>A use as a step between the two folders at which the namespaces part; null if one lies within the other.</summary>
    private static Step? StepOf(TypeUse use)
    {
        var from = use.From.Namespace!.Split('.');
        var to = use.To.Namespace!.Split('.');
        var shared = from.AsSpan().CommonPrefixLength(to);
        if (shared == from.Length || shared == to.Length)
        {
            return null;
        }

        return new Step(string.Join('.', from[..(shared + 1)]), string.Join('.', to[..(shared + 1)]), use);
    }

    private static List<Step>? ShortestCycle(Step first, ILookup<string, Step> leaving)
    {
        var chains = new Queue<List<Step>>([[first]]);
        var reached = new HashSet<string> { first.To };
        while (chains.TryDequeue(out var chain))
        {
            if (chain[^1].To == first.From)
            {
                return chain;
            }

            foreach (var next in leaving[chain[^1].To].Where(step => reached.Add(step.To)))
            {
                chains.Enqueue([.. chain, next]);
            }
        }

        return null;
    }

    private sealed record Step(string From, string To, TypeUse Use);
}

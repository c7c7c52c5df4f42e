using System.Runtime.ExceptionServices;

namespace NoiseGeo;

/// <summary>Parallel loops that fail as a plain loop would, with the body's own exception.</summary>
internal static class Parallelism
{
    /// <summary>Runs the body for 0 to count − 1. A thread count of 0 means all cores.</summary>
    public static void For(int count, int threads, Action<int> body, CancellationToken cancellation)
    {
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = threads > 0 ? threads : Environment.ProcessorCount,
            CancellationToken = cancellation,
        };
        try
        {
            Parallel.For(0, count, options, body);
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }

    /// <summary>Runs independent steps side by side. If several fail, the earliest in the list is reported, whatever the timing.</summary>
    public static void Invoke(int threads, CancellationToken cancellation, params Action[] steps)
    {
        var failures = new Exception?[steps.Length];
        var next = -1;
        For(steps.Length, threads, _ =>
        {
            var step = Interlocked.Increment(ref next);
            try
            {
                steps[step]();
            }
            catch (Exception failure)
            {
                failures[step] = failure;
            }
        }, cancellation);
        if (Array.Find(failures, failure => failure is not null) is { } first)
        {
            ExceptionDispatchInfo.Throw(first);
        }
    }
}

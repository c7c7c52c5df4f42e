using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace NoiseGeo.Jobs.Maps.Tiles;

/// <summary>A job that Slurm has taken, with its cluster if sbatch named one.</summary>
internal sealed record SlurmJob(string Id, string? Cluster);

/// <summary>How one of Slurm's programs ended.</summary>
/// <param name="Succeeded">Its exit code was 0. Under sbatch's --wait that is the job's own code.</param>
/// <param name="Job">The job whose id it printed.</param>
/// <param name="Error">What it wrote to standard error, on one line.</param>
internal sealed record SlurmReply(bool Succeeded, SlurmJob? Job, string Error);

/// <summary>Runs sbatch and scancel.</summary>
internal static class SlurmCommand
{
    // How long a cancelled sbatch is given to tell whether it has submitted its job.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(10);

    /// <summary>Runs a program to its end. Cancelling ends it only once it has printed a job's id, or has had time to.</summary>
    public static SlurmReply Run(string program, IEnumerable<string> arguments, CancellationToken cancellation)
    {
        using var process = Start(program, arguments);
        process.StandardInput.Close();
        var error = process.StandardError.ReadToEndAsync(CancellationToken.None);
        var job = ReadJobAsync(process.StandardOutput);
        using (cancellation.Register(() => Task.WhenAny(job, Task.Delay(Grace)).ContinueWith(_ => process.Kill(), TaskScheduler.Default)))
        {
            process.WaitForExit();
        }

        return new SlurmReply(process.ExitCode == 0, job.Result, error.Result.Trim().ReplaceLineEndings(" "));
    }

    private static async Task<SlurmJob?> ReadJobAsync(StreamReader output)
    {
        while (await output.ReadLineAsync().ConfigureAwait(false) is { } line)
        {
            // A site's own wrapper of sbatch may answer in words, despite --parsable.
            var reply = Regex.Match(line.Trim(), @"^(Submitted batch job )?(?<id>[0-9]+)((;| on cluster )(?<cluster>.+))?$");
            if (reply.Success)
            {
                return new SlurmJob(reply.Groups["id"].Value, reply.Groups["cluster"].Success ? reply.Groups["cluster"].Value : null);
            }
        }

        return null;
    }

    private static Process Start(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var variable in SbatchOptions.TakenVariables)
        {
            start.Environment.Remove(variable);
        }

        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception failure)
        {
            throw new InputException(
                $"--slurm needs Slurm's {program} on the PATH. Run it on a cluster's login node, or use --part K/N.", failure);
        }
    }
}

using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.LongRuns;

/// <summary>A Slurm of one node, with its own configuration, key and state in a temporary folder. It listens on loopback only.</summary>
internal sealed class SlurmCluster : IDisposable
{
    private static readonly string[] Programs =
        ["/usr/sbin/munged", "/usr/sbin/mungekey", "/usr/sbin/slurmctld", "/usr/sbin/slurmd", "/usr/bin/sbatch"];

    private readonly string _folder;
    private readonly Stack<Process> _daemons = [];
    private bool _isUp;

    public SlurmCluster()
    {
        if (!Programs.All(File.Exists) || !Environment.IsPrivilegedProcess)
        {
            Assert.Ignore("This needs root and Debian's slurmctld, slurmd, slurm-client and munge.");
        }

        // With NoInAddrAny the daemons listen on the address of the machine's name.
        if (!IsLoopback(Dns.GetHostName()))
        {
            Assert.Ignore("This machine's name does not resolve to loopback alone, so Slurm would listen on the network.");
        }

        // Not the usual temporary folder: a socket's path must be short, and Slurm's configuration cannot hold spaces.
        _folder = Directory.CreateDirectory($"/tmp/noisegeo-slurm-{Guid.NewGuid():N}").FullName;
        try
        {
            Start();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Runs a program that sees this cluster and no other.</summary>
    public Outcome Run(string program, params string[] arguments) =>
        Workspace.Tool(program, arguments, null, ("SLURM_CONF", In("slurm.conf")));

    /// <summary>The state of a job or of one task of an array, such as RUNNING.</summary>
    public string State(string job) => Run("squeue", "--noheader", "--array", "--states=all", "--format=%T", $"--jobs={job}").Output.Trim();

    public void WaitUntil(Func<bool> done) => TiledScene.WaitUntil(done, () => Run("squeue", "--states=all").Output + Logs());

    public void Dispose()
    {
        if (_isUp)
        {
            Run("scancel", "--full", "--signal=KILL", "--partition=test");
            Run("scancel", "--partition=test");
            SpinWait.SpinUntil(() => Run("squeue", "--noheader").Output.Length == 0, TimeSpan.FromSeconds(30));
        }

        while (_daemons.TryPop(out var daemon))
        {
            daemon.Kill(entireProcessTree: true);
            daemon.WaitForExit(TimeSpan.FromSeconds(30));
            daemon.Dispose();
        }

        Workspace.Tool("rm", ["-rf", _folder]);
    }

    private static bool IsLoopback(string host) =>
        Workspace.Tool("getent", ["ahostsv4", host]).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries) is [_, ..] lines
        && lines.All(line => line.StartsWith("127.", StringComparison.Ordinal));

    /// <summary>
    /// Two free ports from below those that the system gives to outgoing connections, so that none of these takes them first.
    /// </summary>
    private static int[] FreePorts() => [.. Enumerable.Range(20_000 + Random.Shared.Next(10_000), 200).Where(port =>
    {
        try
        {
            using var listener = new TcpListener(IPAddress.Loopback, port);
            listener.Start();
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }).Take(2)];

    private string In(string name) => Path.Combine(_folder, name);

    private string Logs() => string.Concat(Directory.GetFiles(_folder, "*.log")
        .Select(log => $"\n{log}:\n{string.Join('\n', File.ReadLines(log).TakeLast(20))}"));

    private void Start()
    {
        var (host, ports) = (Dns.GetHostName().Split('.')[0], FreePorts());
        var address = Workspace.Tool("getent", ["ahostsv4", Dns.GetHostName()]).Output.Split(' ')[0];
        File.WriteAllText(In("slurm.conf"), $"""
            ClusterName=noisegeo
            SlurmctldHost={host}({address})
            SlurmctldPort={ports[0]}
            SlurmdPort={ports[1]}
            CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
            SlurmUser=root
            AuthType=auth/munge
            CredType=cred/munge
            AuthInfo=socket={In("munge.socket")}
            StateSaveLocation={In("state")}
            SlurmdSpoolDir={In("spool")}
            SlurmctldPidFile={In("slurmctld.pid")}
            SlurmdPidFile={In("slurmd.pid")}
            SlurmctldLogFile={In("slurmctld.log")}
            SlurmdLogFile={In("slurmd.log")}
            ProctrackType=proctrack/linuxproc
            TaskPlugin=task/none
            MpiDefault=none
            MailProg=/bin/true
            MessageTimeout=60
            BatchStartTimeout=120
            ReturnToService=2
            KillWait=1
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
            SlurmdParameters=config_overrides
            NodeName={host} NodeAddr={address} CPUs=3
            PartitionName=test Nodes=ALL Default=YES State=UP

            """);
        Workspace.Tool("/usr/sbin/mungekey", ["--create", $"--keyfile={In("munge.key")}"]).ShouldSucceed();
        Daemon("munged", "--foreground", "--force", $"--socket={In("munge.socket")}", $"--key-file={In("munge.key")}",
            $"--pid-file={In("munged.pid")}", $"--seed-file={In("munged.seed")}");
        WaitForDaemons(() => Workspace.Tool("munge", ["--no-input", $"--socket={In("munge.socket")}"]).ExitCode == 0);
        Daemon("slurmctld", "-D");
        WaitForDaemons(() => File.Exists(In("slurmctld.log"))
            && File.ReadAllText(In("slurmctld.log")).Contains("Running as primary", StringComparison.Ordinal));
        Daemon("slurmd", "-D");
        WaitForDaemons(() => Run("sinfo", "--noheader", "--format=%T").Output.Trim() == "idle");
        _isUp = true;
    }

    private void WaitForDaemons(Func<bool> ready)
    {
        TiledScene.WaitUntil(() => _daemons.Any(daemon => daemon.HasExited) || ready(), Logs);
        _daemons.Should().NotContain(daemon => daemon.HasExited, "the daemons should run: {0}", Logs());
    }

    private void Daemon(string name, params string[] arguments)
    {
        var start = new ProcessStartInfo("/bin/sh",
            ["-c", $"exec \"$@\" >{In(name + "-output.log")} 2>&1", "sh", $"/usr/sbin/{name}", .. arguments]);
        start.Environment["SLURM_CONF"] = In("slurm.conf");
        _daemons.Push(Process.Start(start)!);
    }
}

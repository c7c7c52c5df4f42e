using NoiseGeo.Gdal;
using NoiseGeo.Jobs;
using NoiseGeo.Tests.LongRuns;
using NoiseGeo.Tests.Support;

namespace NoiseGeo.Tests.Released;

/// <summary>Two builds may have one version number and give different levels, so neither takes the other's tiles.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class OtherBuildTests : IDisposable
{
    private readonly TiledScene _scene = new();

    public void Dispose() => _scene.Dispose();

    [TestCase(null)]
    [TestCase(typeof(InputException))]
    [TestCase(typeof(Crs))]
    [TestCase(typeof(JobResult))]
    public void Tiles_are_reused_only_if_every_library_is_the_same_build(Type? inRebuiltLibrary)
    {
        var program = _scene.CopyProgram();
        if (inRebuiltLibrary is not null)
        {
            // The compiler gives each different build of a library another id.
            var library = Path.Combine(Path.GetDirectoryName(program)!, inRebuiltLibrary.Module.Name);
            var bytes = File.ReadAllBytes(library);
            bytes[bytes.AsSpan().IndexOf(inRebuiltLibrary.Module.ModuleVersionId.ToByteArray())] ^= 1;
            File.WriteAllBytes(library, bytes);
        }

        var command = _scene.Command(spacing: 50);
        Workspace.Tool("dotnet", [program, .. command, "--part", "1/1", "--out", _scene.Out]).ShouldSucceed();
        _scene.Job(command).ShouldSucceed();

        var reused = (int)_scene.Summary["tiles"]!["reused"]!;
        (reused > 0).Should().Be(inRebuiltLibrary is null);
    }
}

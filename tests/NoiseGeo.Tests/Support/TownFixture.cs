namespace NoiseGeo.Tests.Support;

/// <summary>Gives each test a fresh <see cref="TownWorkspace"/>.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[Parallelizable(ParallelScope.All)]
public abstract class TownFixture : IDisposable
{
    private protected TownWorkspace Scene { get; } = new();

    public void Dispose()
    {
        Scene.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected string InOut(string name) => Path.Combine(Scene.Out, name);
}

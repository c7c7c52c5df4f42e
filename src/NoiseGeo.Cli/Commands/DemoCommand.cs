using System.CommandLine;
using Newtonsoft.Json.Linq;

namespace NoiseGeo.Cli.Commands;

internal sealed class DemoCommand : CliCommand
{
    public override string Name => "demo";

    public override Phrase Title => Phrase.Same("Try it on a made-up town");

    public override Phrase Description => Phrase.Same(
        "Counts a made-up town's exposed population from its grids, then maps its roads and writes the whole delivery. It prints "
        + "each command.");

    public override Func<ParseResult, Terminal, int> Configure(Command command, CancellationToken cancellation)
    {
        var folder = new Option<string>("--out") { Description = "Output folder.", DefaultValueFactory = _ => Path.Combine("out", "demo") };
        command.Add(folder);
        return (parsed, terminal) =>
        {
            var root = parsed.GetValue(folder)!;
            if (Directory.Exists(root) && !CanWriteAll(root, terminal, cancellation))
            {
                return CommandLine.WrongInput;
            }

            foreach (var step in Steps(root))
            {
                terminal.Output.WriteLine($"$ {CommandLine.Shown(step)}\n");
                var code = CommandLine.Run([.. step, .. terminal.Flags], terminal.Output, terminal.Log, terminal.Wishes, cancellation);
                if (code != CommandLine.Done)
                {
                    return code;
                }

                terminal.Output.WriteLine();
            }

            terminal.Output.WriteLine(
                $"The delivery is in {Path.Combine(root, "delivery")}. Start with {Path.Combine("cartograms", "lden.pdf")}.");
            return CommandLine.Done;
        };
    }

    // Each step checks its own folder, but the last would do so only after the others had computed.
    private static bool CanWriteAll(string root, Terminal terminal, CancellationToken cancellation)
    {
        var canWrite = true;
        var wishes = terminal.Wishes with { OnlyCheck = true };
        foreach (var step in Steps(root).Where(step => Path.Exists(step[^1])))
        {
            using var said = new StringWriter();
            if (CommandLine.Run([.. step, "--progress=json"], TextWriter.Null, said, wishes, cancellation) == CommandLine.WrongInput)
            {
                var refusal = (string)JObject.Parse(said.ToString().TrimEnd().Split('\n')[^1])["message"]!;
                terminal.Error(refusal, new InputException(refusal));
                canWrite = false;
            }
        }

        return canWrite;
    }

    private static string[][] Steps(string root)
    {
        static string Town(string file) => Path.Combine(AppContext.BaseDirectory, "town", file) is var full
            && Path.GetRelativePath(Environment.CurrentDirectory, full) is var relative && relative.Length < full.Length ? relative : full;
        string Out(params string[] parts) => Path.Combine([root, .. parts]);
        string[] buildings = ["--buildings", Town("buildings.shp"), "--roof-field", "cota", "--dem", Town("dem.tif")];
        string[] people = [.. buildings, "--residential", "uso=Habitação", "--subsections", Town("subsections.gpkg")];
        return
        [
            ["exposure", "--lden", Town("lden.tif"), "--ln", Town("ln.tif"), .. people, "--out", Out("exposure")],
            [
                "map", "--roads", Town("roads.gpkg"), .. buildings, "--ground-factor", "0.5", "--area", Town("subsections.gpkg"),
                "--spacing", "2", "--out", Out("map"),
            ],
            [
                "deliver", "--lden", Out("map", "lden.tif"), "--ln", Out("map", "ln.tif"),
                .. people, "--source", "road", "--kind", "municipal",
                "--places", Town("places.gpkg"), "--name", "Vila Imaginária", "--year", "2026", "--out", Out("delivery"),
            ],
        ];
    }
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace NoiseGeo.Emission.Rails;

/// <summary>Reads a train written as "Fz7 disc + 18 Fz10 composite + 6 Fz10 cast-iron tank 6 axles".</summary>
internal static partial class Composition
{
    private static readonly Vocabulary<Func<RailVehicle, RailVehicle>> Details = new("a word for a vehicle",
    [
        .. Enum.GetValues<Brake>().Select(brake => Word(RailNames.Brakes.NameOf(brake), vehicle => vehicle with { Brake = brake })),
        Word("tank", vehicle => vehicle with { TankShare = 1 }),
        Word("no-tank", vehicle => vehicle with { TankShare = 0 }),
        Word("one-system", vehicle => vehicle with { Systems = 1 }),
        Word("two-system", vehicle => vehicle with { Systems = 2 }),
        Word("three-system", vehicle => vehicle with { Systems = 3 }),
        Word("no-absorbers", vehicle => vehicle with { Variant = VehicleVariant.NoWheelAbsorbers }),
        Word("etr470", vehicle => vehicle with { Variant = VehicleVariant.Etr470 }),
        Word("air-conditioned", vehicle => vehicle with { Variant = VehicleVariant.AirConditioned }),
    ]);

    public static List<RailVehicle> Parse(string text) =>
        [.. text.Split(['+', ';'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(Vehicle)];

    private static RailVehicle Vehicle(string text)
    {
        if (Item().Match(text) is not { Success: true } item)
        {
            throw new InputException(
                $"'{text}' is not a vehicle. Write a count, a category and details, as in 'Fz7 + 24 Fz10 composite 4 axles'.");
        }

        var count = item.Groups["count"];
        var vehicle = new RailVehicle((int)Number(item.Groups["category"].Value), count.Success ? Number(count.Value) : 1);
        var details = item.Groups["details"].Value;
        if (Axles().Match(details) is { Success: true } axles)
        {
            (vehicle, details) = (vehicle with { Axles = Number(axles.Groups[1].Value) }, details.Remove(axles.Index, axles.Length));
        }

        return details.Split([' ', ',', '(', ')'], StringSplitOptions.RemoveEmptyEntries)
            .Aggregate(vehicle, (sofar, word) => Details.Find(word)(sofar));
    }

    private static double Number(string text) => double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture);

    private static (Func<RailVehicle, RailVehicle>, string) Word(string name, Func<RailVehicle, RailVehicle> change) => (change, name);

    [GeneratedRegex(@"^(?:(?<count>[0-9]{1,6}(?:[.,][0-9]+)?)\s*[x×*]?\s*)?fz[\s-]*(?<category>[0-9]{1,3})\b(?<details>.*)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Item();

    [GeneratedRegex(@"\b([0-9]{1,6})[\s-]*axles\b", RegexOptions.IgnoreCase)]
    private static partial Regex Axles();
}

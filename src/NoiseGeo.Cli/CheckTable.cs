using System.Globalization;
using NoiseGeo.Jobs.Outputs;
using NoiseGeo.Verdicts;

namespace NoiseGeo.Cli;

/// <summary>Prints checks and their overall verdict.</summary>
internal static class CheckTable
{
    public static void Print(TextWriter output, IReadOnlyList<Check> checks)
    {
        static string Number(double? value, Check check) => value?.ToString($"F{check.Decimals}", CultureInfo.InvariantCulture) ?? "-";
        TextTable.Print(output, ["subject", "quantity", "value", "limit", "margin", "verdict", "clause"],
            checks.Select(check => new object?[]
        {
            check.Subject.En, check.Quantity, Number(check.Value, check),
            $"{(check.IsMinimum ? ">=" : "<=")} {Number(check.Limit, check)} {check.Unit}",
            Number(check.Margin, check), CheckJson.Name(check.Verdict), check.Clause.En,
        }));
        output.WriteLine();
        output.WriteLine($"Verdict: {CheckJson.Name(Check.Overall(checks))}");
    }
}

namespace NoiseGeo.Reports;

/// <summary>Breaks text into lines.</summary>
internal static class TextWrap
{
    /// <summary>Lines no wider than a width, broken at spaces and newlines, or inside a word that is too long for a line.</summary>
    public static List<string> Lines(string text, double width, Func<string, double> measure)
    {
        var lines = new List<string>();
        foreach (var paragraph in text.Split('\n'))
        {
            var line = "";
            foreach (var word in paragraph.Split([' ', '\t', '\r'], StringSplitOptions.RemoveEmptyEntries))
            {
                if (line != "" && measure(line + " " + word) > width)
                {
                    lines.Add(line);
                    line = "";
                }

                line += line == "" ? word : " " + word;
                while (line.Length > 1 && measure(line) > width)
                {
                    var fits = 1;
                    while (measure(line[..(fits + 1)]) <= width)
                    {
                        fits++;
                    }

                    lines.Add(line[..fits]);
                    line = line[fits..];
                }
            }

            lines.Add(line);
        }

        return lines;
    }
}

namespace NoiseGeo.Emission.Rails;

/// <summary>The sources of marshalling yards: 16. BImSchV, Anlage 2, Beiblatt 3, with K_L and K_LA from Table 11.</summary>
public static class YardSources
{
    /// <summary>Every source, in the order of the law.</summary>
    public static IReadOnlyList<YardSource> All { get; } =
    [
        new("curve", YardShape.Line, 0, 69, [-27, -19, -12, -10, -8, -5, -6, -8], 6, -3),
        new("approach-brake", YardShape.Point, 0, 110, [-56, -50, -42, -32, -24, -13, -1, -12], 6, -3),
        new("valley-brake", YardShape.Point, 0, 105, [-56, -50, -42, -32, -24, -13, -1, -12], 6, -3),
        new("valley-brake-cast-iron", YardShape.Point, 0, 88, [-53, -46, -36, -35, -33, -9, -2, -7], 3, 0),
        new("optimised-brake", YardShape.Point, 0, 85, [-28, -23, -18, -13, -9, -6, -4, -9], 3, 0),
        new("valley-brake-segments", YardShape.Point, 0, 98, [-56, -52, -45, -41, -38, -9, -1, -13], 6, -3),
        new("track-brake", YardShape.Point, 0, 92, [-56, -52, -45, -41, -38, -9, -1, -13], 6, -3),
        new("rubber-brake", YardShape.Point, 0, 83, [-28, -18, -12, -7, -6, -7, -8, -11], 0, 0),
        new("few-brake", YardShape.Point, 0, 98, [-38, -28, -23, -18, -15, -5, -3, -13], 6, -3),
        new("screw-brake", YardShape.Point, 0, 72, [-29, -21, -9, -10, -8, -4, -9, -13], 3, 0),
        new("retarder", YardShape.Point, 0, 90, [-11, -15, -15, -16, -9, -5, -8, -15], 3, 0),
        new("retarder-line", YardShape.RetarderLine, 0, 62, [-28, -23, -16, -12, -9, -3, -8, -14], 3, 0),
        new("retarder-shunting", YardShape.RetarderLine, 0, 72, [-30, -26, -18, -12, -9, -3, -6, -13], 3, 0),
        new("brake-shoe", YardShape.Point, 0, 95, [-41, -37, -16, -21, -18, -19, -7, -1], 6, 0),
        new("buffer-modern", YardShape.Point, 1.5, 78, [-23, -15, -11, -11, -6, -5, -7, -13], 3, 0),
        new("buffer-older", YardShape.Point, 1.5, 91, [-25, -18, -12, -11, -6, -4, -8, -13], 6, 0),
        new("loose-coupling", YardShape.Line, 1.5, 75, [-26, -15, -13, -9, -6, -5, -7, -12], 6, 0),
    ];
}

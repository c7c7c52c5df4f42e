using NetTopologySuite.Geometries;
using NoiseGeo.Geometries;
using NoiseGeo.Propagation.Paths;

namespace NoiseGeo.Propagation.Tracing;

/// <summary>Computes every path of a receiver with the method's notes switched on.</summary>
internal sealed class PathExplainer(PathTracer tracer, SourceIndex sources, PropagationSettings settings)
{
    public List<ExplainedPath> Explain()
    {
        var explained = new List<ExplainedPath>();
        var path = tracer.Path;
        tracer.FindReflected();
        foreach (var candidate in tracer.Candidates)
        {
            var audit = path.Audit = new PathAudit();
            if (!tracer.Trace(candidate, out var whole) || !(whole.Homogeneous + whole.Favourable > 0f).Any)
            {
                continue;
            }

            // The method's transfer includes the ways round the sides, which get lines of their own.
            var own = audit.Sides.Aggregate(whole, (rest, side) =>
                new Transfer(rest.Homogeneous - side.Transfer.Homogeneous, rest.Favourable - side.Transfer.Favourable));
            explained.Add(Describe(candidate, path.Reflections.Count > 0 ? PathKind.Reflected : PathKind.Direct, Line(path), audit, own));
            explained.AddRange(audit.Sides.Select(side =>
                Describe(candidate, side.Left ? PathKind.Left : PathKind.Right, side.Line, side.Audit, side.Transfer)));
        }

        path.Audit = null;
        return explained;
    }

    private static Coordinate[] Line(SoundPath path)
    {
        var line = path.Straight;
        var corners = (line.IsBlocked ? line.Edges.ToArray() : []).Select(edge => edge.At)
            .Concat(path.Reflections.Span.ToArray().Select(at => at.Top with { Y = line.AltitudeAt(at.Top.X) }))
            .OrderBy(corner => corner.X).Prepend(path.Source).Append(path.Receiver);
        return [.. corners.Select(corner => new CoordinateZ(path.PlaceAt(corner.X).X, path.PlaceAt(corner.X).Y, corner.Y))];
    }

    private static double[] Attenuation(Bands factor) => Array.ConvertAll(Bands.Max(factor, 0f).ToDecibels(), level => -level);

    private ExplainedPath Describe(Candidate candidate, PathKind kind, Coordinate[] line, PathAudit audit, Transfer transfer)
    {
        var directivity = tracer.Directivity(candidate);
        if (tracer.Path.Emitter.Directivity is not null)
        {
            audit.Term("adir", directivity);
        }

        audit.Value("d", tracer.Path.Distance);
        transfer = new Transfer(transfer.Homogeneous * directivity, transfer.Favourable * directivity);
        var first = candidate.Source * sources.Periods;
        return new ExplainedPath
        {
            Source = tracer.Path.Emitter,
            Kind = kind,
            Reflections = tracer.Path.Reflections.Count,
            Line = Planar.Factory.CreateLineString(line),
            Size = candidate.Size,
            Terms = audit.Terms,
            Values = audit.Values,
            Homogeneous = Attenuation(transfer.Homogeneous),
            Favourable = Attenuation(transfer.Favourable),
            Levels =
            [
                .. settings.Favourable.Select((share, period) =>
                    Bands.Max(0f, sources.Powers[first + period] * candidate.Size * transfer.LongTerm((float)share)).ToDecibels()),
            ],
        };
    }
}

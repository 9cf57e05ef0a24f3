using Ogive.Calculation.Distributions.Severities;

namespace Ogive.Calculation.Fitting.Severities;

/// <summary>
/// Searches for the greatest likelihood on the condensed claims, in units of their geometric mean so that the currency
/// plays no part, and checks what it finds against the likelihood of the claims themselves.
/// </summary>
internal sealed class ScaledSearch
{
    // The most by which condensing may change the log-likelihood, for each claim.
    private const double CondensingError = 1e-8;

    // Below this shape the estimates of a generalised Pareto distribution are not asymptotically normal.
    private const double LeastRegularShape = -0.5;

    private static readonly int[] Finenesses = [64, 512, 4096];

    private readonly ClaimSample _claims;
    private readonly double _unit;
    private readonly Lazy<ClaimSample>[] _condensed;

    public ScaledSearch(ClaimSample claims)
    {
        _claims = claims;
        _unit = Math.Exp(claims.Exact.Sum(Math.Log) / claims.Exact.Total);
        _condensed = [.. Finenesses.Select(
            fineness => new Lazy<ClaimSample>(() => claims.Condensed(fineness).DividedBy(_unit)))];
    }

    public Attempt<FittedSeverity> Fit(SeverityFamily family, CancellationToken cancellation) =>
        Space(family).Then(space => Search(space, (point, unit) => ClaimLaw.Of(space.At(point, unit)), cancellation)
            .Then<FittedSeverity>(found =>
            {
                ContinuousSeverity severity = space.At(found.Summit.Point, _unit);
                Parameter[] estimates = found.Summit.Estimates(
                    point => SearchSpace.Parameters(space.At(point, _unit)), _claims.Exact.Total);
                return new FittedSeverity(
                    severity,
                    severity is GeneralizedPareto { Index: < LeastRegularShape }
                        ? SearchSpace.Parameters(severity)
                        : estimates,
                    new Score(found.LogLikelihood, estimates.Length, _claims.Count))
                {
                    IsLocalMaximum = found.IsLocal
                        || (family == SeverityFamily.Burr && PowerLawLikelihood() > found.LogLikelihood),
                };
            }));

    /// <summary>Fits a splice's body and its tail probability, to claims that are censored at the threshold.</summary>
    /// <returns>The body, with the tail probability as its last parameter.</returns>
    public Attempt<FittedSeverity> FitBody(SeverityFamily family, double threshold, CancellationToken cancellation) =>
        Space(family).Then(space =>
        {
            ClaimLaw anyTail = new(_ => 0, _ => 0);
            double logOdds = Math.Log(_claims.Censored.Total / _claims.Exact.Total);
            SearchSpace joint =
                space with { Starts = [.. space.Starts.Select(start => (double[])[.. start, logOdds])] };
            return Search(joint, Law, cancellation).Then<FittedSeverity>(found => new FittedSeverity(
                space.At(found.Summit.Point, _unit),
                found.Summit.Estimates(Parameters, _claims.Exact.Total),
                new Score(found.LogLikelihood, found.Summit.Point.Length, _claims.Count))
            {
                IsLocalMaximum = found.IsLocal,
            });

            ClaimLaw Law(double[] point, double unit) =>
                ClaimLaw.Spliced(space.At(point, unit), anyTail, threshold / (_unit / unit), TailProbability(point));

            Parameter[] Parameters(double[] point) =>
            [
                .. SearchSpace.Parameters(space.At(point, _unit))
                .Select(part => part with { Name = $"body.{part.Name}" }),
                new("tailProbability", TailProbability(point)),
            ];

            static double TailProbability(double[] point) => 1 / (1 + Math.Exp(-point[^1]));
        });

    private Attempt<SearchSpace> Space(SeverityFamily family)
    {
        int needed = family switch { SeverityFamily.Exponential => 1, SeverityFamily.Burr => 3, _ => 2 };
        if (_claims.Exact.Count < needed)
        {
            return Unfitted.NotApplicable($"It needs at least {needed} different amounts that are not censored.");
        }

        double least = SearchSpace.LeastSpread(family);
        return SearchSpace.Spread(_condensed[0].Value) < least
            ? Unfitted.NotApplicable($"It needs amounts whose coefficient of variation is at least {least:G1}.")
            : SearchSpace.Of(family, _condensed[0].Value, _claims.Floor, _unit);
    }

    private Attempt<Found> Search(
        SearchSpace space, Func<double[], double, ClaimLaw> lawAt, CancellationToken cancellation)
    {
        double count = _claims.Exact.Total;
        bool isLocal = false;
        foreach (ClaimSample sample in _condensed.Select(condensed => condensed.Value))
        {
            List<Summit> ends = Climb(point => sample.LogLikelihood(lawAt(point, 1)) / count, space, cancellation);
            Summit summit = ends.MaxBy(end => (end.Failure is null, end.Value))!;
            isLocal |= ends.Exists(end => end.Value > summit.Value + CondensingError);
            if (summit.Failure is not null)
            {
                return summit.Failure == FitFailure.Boundary ? Unfitted.Boundary(space.Edges) : Unfitted.NotConverged;
            }

            double exact;
            try
            {
                exact = _claims.LogLikelihood(lawAt(summit.Point, _unit));
            }
            catch (UnanswerableException)
            {
                return Unfitted.Boundary(space.Edges);
            }

            if (Math.Abs((exact / count) + Math.Log(_unit) - summit.Value) <= CondensingError * _claims.Count / count)
            {
                return new Found(summit, exact, isLocal);
            }

            space = space with { Starts = [summit.Point] };
        }

        return Unfitted.NotConverged;
    }

    private static List<Summit> Climb(
        Func<double[], double> likelihood, SearchSpace space, CancellationToken cancellation)
    {
        List<Summit> ends = [];
        foreach (double[] start in space.Starts)
        {
            ends.Add(LikelihoodSearch.Maximise(likelihood, start, cancellation));
            if (ends[^1].Failure is null && !space.HasSeveralPeaks)
            {
                break;
            }
        }

        return ends;
    }

    // The Burr's limit as shape2 grows is a power law from the smallest claim on. A search seldom finds that ridge.
    private double PowerLawLikelihood()
    {
        (double min, double count) = (_claims.Exact.Values[0], _claims.Exact.Total);
        double shape = count / _claims.SumOfRises(x => Math.Log(Math.Max(1, x / min)));
        return count * (Math.Log(shape / _unit) - 1);
    }

    private sealed record Found(Summit Summit, double LogLikelihood, bool IsLocal);
}

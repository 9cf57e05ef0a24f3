using Ogive.Calculation.Distributions.Severities;

namespace Ogive.Calculation.Fitting.Severities;

/// <summary>Fits severities to one sample of claims by maximum likelihood.</summary>
public sealed class SeverityFitter(ClaimSample claims)
{
    private readonly ScaledSearch _search = new(claims);

    public Attempt<FittedSeverity> Fit(SeverityFamily family, CancellationToken cancellation) => family switch
    {
        _ when claims.Exact.Count == 0 => Unfitted.NotApplicable("It needs a claim that is not censored."),
        SeverityFamily.Exponential => FitExponential(),
        SeverityFamily.SingleParameterPareto => FitSingleParameterPareto(),
        _ => _search.Fit(family, cancellation),
    };

    private Attempt<FittedSeverity> FitExponential()
    {
        double scale = claims.SumOfRises(x => x) / claims.Exact.Total;
        return scale > 1e-12 * claims.Largest / claims.Count
            ? InClosedForm(new Exponential(scale), Rate("scale", scale))
            : Unfitted.Boundary("Every claim is at its truncation point.");
    }

    // The minimum is the truncation point where there is one, and otherwise its own estimate, the smallest claim.
    private Attempt<FittedSeverity> FitSingleParameterPareto()
    {
        bool isGiven = claims.Floor > 0;
        double min = isGiven ? claims.Floor : claims.Exact.Values[0];
        double hazard = claims.SumOfRises(x => Math.Log(Math.Max(1, x / min)));
        if (!(hazard > 1e-9 * claims.Exact.Total))
        {
            return Unfitted.Boundary("Its shape grows without limit where the claims do not differ.");
        }

        double shape = claims.Exact.Total / hazard;
        return InClosedForm(
            new SingleParameterPareto(shape, min), isGiven
                ? [Rate("shape", shape)]
                : [Rate("shape", shape), new("min", min)]);
    }

    // Both families are exponential on some scale, where the relative error is 1 / √(exact claims).
    private Parameter Rate(string name, double value) => new(name, value, value / Math.Sqrt(claims.Exact.Total));

    private FittedSeverity InClosedForm(ContinuousSeverity severity, params Parameter[] parameters) =>
        new(
            severity,
            parameters,
            new Score(claims.LogLikelihood(ClaimLaw.Of(severity)), parameters.Length, claims.Count));
}

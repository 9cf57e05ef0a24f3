using Ogive.Calculation.Distributions;
using Ogive.Calculation.Numerics;

namespace Ogive.Calculation.Aggregate.Lattices;

/// <summary>The total's tail beyond the end of a grid, which a distortion premium can still depend on.</summary>
internal static class FarTail
{
    /// <summary>
    /// ∫ g(S(x)) dx from the cut on. S falls as fast as it did over the last stretch of the grid, or as the chance
    /// of one large claim on top of an ordinary year, whichever is the slower.
    /// </summary>
    public static Estimate Distorted(
        AggregateModel model, Distortion distortion, double cut, double survival, double hazard)
    {
        if (cut >= model.Maximum * (1 - 1e-12) || survival <= 0)
        {
            return default;
        }

        double ordinary = Math.Min(model.Mean, cut / 2);
        double LogOneLargeClaim(double x) => model.Parts
            .Select(part => Math.Log(part.Frequency.Mean) + part.Severity.LogSurvival(x - ordinary))
            .Aggregate(Elementary.LogSum);

        double logAtCut = Math.Log(survival);
        double logShare = LogOneLargeClaim(cut) - logAtCut;
        double logScaling = logShare > -1 ? -logShare : 0;
        double remainder = Math.Exp(Quadrature.LogIntegral(
            t => distortion.LogOf(Math.Max(logAtCut - (hazard * t), LogOneLargeClaim(cut + t) + logScaling)),
            model.Maximum - cut,
            cut,
            tolerance: 1e-8));
        return new Estimate(remainder, remainder * Math.Min(0.5, Math.Abs(logShare)));
    }
}

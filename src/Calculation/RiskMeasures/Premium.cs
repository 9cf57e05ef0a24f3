using Ogive.Calculation.Distributions;

namespace Ogive.Calculation.RiskMeasures;

public enum PremiumPrinciple
{
    ExpectedValue,
    StandardDeviation,
    Variance,
    Exponential,
    Esscher,
    ProportionalHazard,
    Wang,
}

/// <summary>A premium principle with its loading k.</summary>
public readonly record struct Premium(PremiumPrinciple Principle, double Loading)
{
    /// <summary>The premium for a loss; infinite where none exists.</summary>
    public Estimate For(Distribution loss, CancellationToken cancellation) => Principle switch
    {
        PremiumPrinciple.ProportionalHazard when Loading == 1 => new(loss.Mean),
        PremiumPrinciple.ProportionalHazard => Distorted(loss, Distortion.ProportionalHazard(Loading), cancellation),
        _ when Loading == 0 => new(loss.Mean),
        PremiumPrinciple.ExpectedValue => new((1 + Loading) * loss.Mean),
        PremiumPrinciple.StandardDeviation => new(loss.Mean + (Loading * loss.Moments.StandardDeviation)),
        PremiumPrinciple.Variance => new(loss.Mean + (Loading * loss.Moments.Variance)),
        PremiumPrinciple.Exponential => new(loss.ExponentialTilt(Loading).LogMoment / Loading),
        PremiumPrinciple.Esscher => new(loss.ExponentialTilt(Loading).Mean),
        PremiumPrinciple.Wang => Distorted(loss, Distortion.Wang(Loading), cancellation),
        _ => throw new InvalidOperationException($"No formula for {Principle}."),
    };

    private static Estimate Distorted(Distribution loss, Distortion distortion, CancellationToken cancellation) =>
        loss.TailIndex > distortion.LeastTailIndex
            ? loss.DistortedMean(distortion, cancellation)
            : new Estimate(double.PositiveInfinity);
}

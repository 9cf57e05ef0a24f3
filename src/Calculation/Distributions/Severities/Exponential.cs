namespace Ogive.Calculation.Distributions.Severities;

/// <summary>S(x) = exp(−x / scale).</summary>
public sealed class Exponential(double scale) : GeneralizedPareto(0, scale, 0)
{
    public double Scale => Spread;
}

namespace Ogive.Calculation.Distributions;

/// <summary>A figure, and how far from the truth it may be.</summary>
public readonly record struct Estimate(double Value, double Error = 0)
{
    public double RelativeError => Error == 0 ? 0 : Error / Math.Abs(Value);

    public static Estimate operator +(Estimate a, Estimate b) => new(a.Value + b.Value, a.Error + b.Error);

    public static Estimate operator -(Estimate a, Estimate b) => new(a.Value - b.Value, a.Error + b.Error);

    public static Estimate operator *(double factor, Estimate a) => new(factor * a.Value, Math.Abs(factor) * a.Error);
}

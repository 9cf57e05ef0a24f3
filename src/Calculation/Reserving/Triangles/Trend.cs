using MathNet.Numerics;

namespace Ogive.Calculation.Reserving.Triangles;

/// <summary>A straight line fitted by least squares.</summary>
internal readonly record struct Trend(double Intercept, double Slope)
{
    /// <summary>Null with fewer than two points.</summary>
    public static Trend? Through(IEnumerable<(double X, double Y)> points)
    {
        (double X, double Y)[] all = [.. points];
        if (all.Length < 2)
        {
            return null;
        }

        (double intercept, double slope) =
            Fit.Line([.. all.Select(point => point.X)], [.. all.Select(point => point.Y)]);
        return new Trend(intercept, slope);
    }

    /// <summary>The line through the logarithms of the positive values, over their positions from 1.</summary>
    public static Trend? OfLogarithms(IEnumerable<double> values) => Through(
        values.Index().Where(value => value.Item > 0).Select(value => (value.Index + 1.0, Math.Log(value.Item))));

    public double At(double x) => Intercept + (Slope * x);

    public double Reaching(double y) => (y - Intercept) / Slope;
}

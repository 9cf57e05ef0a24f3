using MathNet.Numerics.LinearAlgebra;

namespace Ogive.Calculation.Fitting;

/// <summary>Where a search ended.</summary>
/// <param name="Value">The log-likelihood there, for each observation.</param>
/// <param name="Failure">Null at a proper maximum.</param>
internal sealed record Summit(double[] Point, double Value, LocalShape Shape, FitFailure? Failure)
{
    private const double Nudge = 1e-6;

    /// <summary>Parameters that depend on the point, with standard errors from the observed information.</summary>
    public Parameter[] Estimates(Func<double[], Parameter[]> parametersAt, double observations)
    {
        Parameter[] estimates = parametersAt(Point);
        double[] relativeVariances = new double[estimates.Length];
        double[] sizes = [.. estimates.Select(estimate => Math.Max(1e-100, Math.Abs(estimate.Value)))];
        for (int axis = 0; axis < Point.Length; axis++)
        {
            Vector<double> step = Nudge * Shape.Axes.Column(axis);
            Parameter[] up = parametersAt([.. CreateVector.Dense(Point) + step]);
            Parameter[] down = parametersAt([.. CreateVector.Dense(Point) - step]);
            for (int i = 0; i < estimates.Length; i++)
            {
                double slope = (up[i].Value - down[i].Value) / (2 * Nudge * sizes[i]);
                relativeVariances[i] += slope * slope / (observations * Shape.Curvatures[axis]);
            }
        }

        return [.. estimates.Select((estimate, i) =>
            estimate with { StandardError = sizes[i] * Math.Sqrt(relativeVariances[i]) })];
    }
}

/// <summary>
/// Newton's method for a few unbounded parameters of order 1. Math.NET's minimisers stop on a small gradient, which a
/// likelihood that levels off toward a boundary also has; the curvature tells the two apart, and gives the errors.
/// </summary>
internal static class LikelihoodSearch
{
    private const int MostIterations = 150;
    private const double LongestMove = 1.5;
    private const double FarthestFromStart = 60;

    // With less curvature than this, even a million observations leave a parameter open by a factor of 20.
    private const double Flat = 1e-7;

    // A gain below this is lost in the rounding of the likelihood.
    private const double SmallestGain = 1e-13;

    /// <param name="meanLogLikelihood">For each observation; not finite where the parameters are impossible.</param>
    public static Summit Maximise(
        Func<double[], double> meanLogLikelihood, double[] start, CancellationToken cancellation)
    {
        Vector<double> point = CreateVector.DenseOfArray(start);
        double value = At(point);
        LocalShape shape = LocalShape.Unknown(start.Length);
        for (int iteration = 0; iteration < MostIterations && double.IsFinite(value); iteration++)
        {
            if (shape.At(At, point, value) is not { } measured)
            {
                return End(FitFailure.Boundary);
            }

            shape = measured;
            Vector<double> alongAxes = shape.Slopes.Map2(NewtonMove, shape.Curvatures, Zeros.Include);
            Vector<double> move = shape.Axes * alongAxes;
            double gain = alongAxes * shape.Slopes / 2;
            bool isFlat = shape.Curvatures.Minimum() < Flat;
            if (iteration > 0 && gain < (isFlat ? Flat : SmallestGain))
            {
                point += isFlat ? 0 * move : move;
                return End(isFlat ? FitFailure.Boundary : null);
            }

            if (!Climb(move) && iteration > 0)
            {
                return End(isFlat ? FitFailure.Boundary : gain < 1e3 * SmallestGain ? null : FitFailure.NotConverged);
            }

            if ((point - CreateVector.Dense(start)).InfinityNorm() > FarthestFromStart)
            {
                return End(FitFailure.Boundary);
            }
        }

        return End(FitFailure.NotConverged);

        Summit End(FitFailure? failure) =>
            new([.. point], double.IsFinite(value) ? value : double.NegativeInfinity, shape, failure);

        double At(Vector<double> parameters)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                return meanLogLikelihood([.. parameters]);
            }
            catch (UnanswerableException)
            {
                // A family refuses parameters that have overflowed.
                return double.NaN;
            }
        }

        bool Climb(Vector<double> move)
        {
            for (double share = 1; share > 1e-6; share /= 3)
            {
                Vector<double> next = point + (share * move);
                if (At(next) is var higher && higher > value && double.IsFinite(higher))
                {
                    (point, value) = (next, higher);
                    return true;
                }
            }

            return false;
        }
    }

    // Uphill also where the function is convex.
    private static double NewtonMove(double slope, double curvature) =>
        Math.Clamp(slope / Math.Max(Math.Abs(curvature), 1e-3 * Flat), -LongestMove, LongestMove);
}

namespace Ogive.Calculation.Numerics;

/// <summary>Polynomial interpolation at Chebyshev's nodes, which is close to the best uniform approximation.</summary>
internal static class Chebyshev
{
    /// <summary>The coefficients, constant first, of the polynomial that follows a function on [−1, 1].</summary>
    public static double[] Interpolate(Func<double, double> function, int degree)
    {
        // Projecting from more nodes than coefficients averages out the rounding errors of the function.
        int nodes = 8 * degree;
        double[] values = [.. Enumerable.Range(0, nodes).Select(i => function(double.CosPi((i + 0.5) / nodes)))];

        double[] coefficients = new double[degree + 1];
        double[] previous = new double[degree + 2];
        double[] current = new double[degree + 2];
        current[0] = 1;
        for (int order = 0; order <= degree; order++)
        {
            CompensatedSum projection = default;
            for (int i = 0; i < nodes; i++)
            {
                projection.Add(values[i] * double.CosPi(order * ((2 * i) + 1) % (4 * nodes) / (2.0 * nodes)));
            }

            double factor = order == 0 ? 1 : 2;
            double[] next = [.. previous.Select(coefficient => -coefficient)];
            for (int power = 0; power <= order; power++)
            {
                coefficients[power] += factor * projection.Value / nodes * current[power];
                next[power + 1] += factor * current[power];
            }

            (previous, current) = (current, next);
        }

        return coefficients;
    }
}

namespace Ogive.Calculation.Reserving.Claims.Regressions;

/// <summary>Keeps a linear predictor within a margin of its value with every term at the edge of the data.</summary>
/// <param name="Ranges">The values that each term has taken.</param>
/// <param name="Moving">A feature whose own edge depends on the others.</param>
/// <param name="Excess">The feature that says how far beyond that edge it is.</param>
internal sealed record TermBounds((double Least, double Most)[] Ranges, int Moving, int Excess, double Margin)
{
    public static TermBounds None(int terms) => new(new (double, double)[terms], 0, 0, double.PositiveInfinity);

    public double Predictor(Term[] terms, double[] coefficients, ReadOnlySpan<double> features)
    {
        (double free, double held, double edge) = (0, 0, features[Moving] - features[Excess]);
        for (int i = 0; i < terms.Length; i++)
        {
            (int first, int second) = terms[i];
            double inside = (first == Moving ? edge : features[first]) * (second == Moving ? edge : features[second]);
            free += coefficients[i] * terms[i].At(features);
            held += coefficients[i] * double.MinNative(double.MaxNative(inside, Ranges[i].Least), Ranges[i].Most);
        }

        return double.MinNative(double.MaxNative(free, held - Margin), held + Margin);
    }
}

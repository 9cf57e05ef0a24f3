using Ogive.Calculation.Numerics;

namespace Ogive.Calculation.Pricing.Portfolios;

/// <summary>
/// The survival function of Student's t, to 1e-5 in relative terms. The incomplete beta function would take most of a
/// simulation's time, so ln S is tabulated against ln(1 + t), in which it is all but straight.
/// </summary>
internal sealed class StudentTail
{
    private const int Cells = 8192;
    private const double Farthest = 1e-13;

    private readonly double _spacing;
    private readonly double[] _logs;

    public StudentTail(double freedom)
    {
        Freedom = Require.Positive(freedom);
        _spacing = Elementary.Log1p(Roots.LeastWhere(t => Exact(t) <= Farthest, 0, 1e100)) / Cells;
        _logs = [.. Enumerable.Range(0, Cells + 1).Select(i => Math.Log(Exact(Elementary.Expm1(i * _spacing))))];
    }

    public double Freedom { get; }

    /// <summary>Replaces each t by the probability of exceeding it.</summary>
    public void SurvivalAt(Span<double> scores)
    {
        foreach (ref double t in scores)
        {
            double position = Math.Log(1 + Math.Min(Math.Abs(t), 1e300)) / _spacing;
            int cell = (int)Math.Min(position, Cells - 1);
            double tail = Math.Exp(_logs[cell] + ((position - cell) * (_logs[cell + 1] - _logs[cell])));
            t = t < 0 ? 1 - tail : tail;
        }
    }

    private double Exact(double t) =>
        IncompleteBeta.Tails(Freedom / 2, 0.5, Freedom / (Freedom + (t * t)), t * t / (Freedom + (t * t))).Lower / 2;
}

using Ogive.Calculation.Numerics;

namespace Ogive.Calculation.CorrelatedSums;

/// <summary>A quantile, with the last reading taken in the search for it.</summary>
/// <param name="ReadAt">The amount of that reading, which is within the error of the quantile.</param>
internal readonly record struct FoundQuantile(double Value, double ReadAt, SumReading Reading)
{
    public double RelativeError => Reading.DensityOfLog > 0 ? Reading.ProbabilityError / Reading.DensityOfLog : 0;
}

/// <summary>Newton's method on the logarithms of the amount and of the nearer tail, kept inside a bracket.</summary>
internal static class QuantileSearch
{
    private const double LargestLog = 700;

    /// <param name="level">From both ends, and above the probability of zero.</param>
    public static FoundQuantile Find(Func<double, SumReading> read, Tails level, double zeroProbability, double start)
    {
        bool isLow = level.Lower - zeroProbability < level.Upper;
        double wanted = isLow ? level.Lower - zeroProbability : level.Upper;
        (double low, double high, double stride) = (-LargestLog, LargestLog, 1);
        double y = Math.Clamp(Math.Log(start), low, high);
        for (int iteration = 0; high - low > 4e-16 * Math.Max(4, Math.Abs(y)); iteration++)
        {
            SumReading reading = read(Math.Exp(y));
            double tail = isLow ? reading.Tails.Lower - zeroProbability : reading.Tails.Upper;
            double step = Math.Log(wanted / tail) * tail / reading.DensityOfLog * (isLow ? 1 : -1);
            bool isWithinError = Math.Abs(tail - wanted) <= Math.Min(reading.ProbabilityError, 0.01 * wanted);
            if (Math.Abs(step) < (isWithinError ? 1e-3 : 1e-13))
            {
                return new FoundQuantile(Math.Exp(y + step), Math.Exp(y), reading);
            }

            // The slack keeps a level that a step reaches exactly in decimals on that step.
            bool isReached = isLow ? tail >= wanted * (1 - 4e-15) : tail <= wanted * (1 + 4e-15);
            (low, high) = isReached ? (low, y) : (y, high);
            if (!(Math.Abs(step) <= stride))
            {
                (step, stride) = (isReached ? -stride : stride, 2 * stride);
            }

            y = y + step > low && y + step < high && iteration < 40 ? y + step : (low + high) / 2;
        }

        return new FoundQuantile(Math.Exp(high), Math.Exp(high), read(Math.Exp(high)));
    }
}

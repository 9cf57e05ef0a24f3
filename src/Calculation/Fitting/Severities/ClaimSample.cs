namespace Ogive.Calculation.Fitting.Severities;

/// <summary>
/// Claims as the likelihood sees them: the amounts known exactly, those known only to be exceeded, and the points below
/// which claims would not have been seen. Which claim had which truncation point does not matter.
/// </summary>
public sealed class ClaimSample
{
    private ClaimSample(WeightedValues exact, WeightedValues censored, WeightedValues truncation) =>
        (Exact, Censored, Truncation) = (exact, censored, truncation);

    public WeightedValues Exact { get; }

    public WeightedValues Censored { get; }

    /// <summary>The truncation points above 0.</summary>
    public WeightedValues Truncation { get; }

    public double Count => Exact.Total + Censored.Total;

    /// <summary>The point below which no claim could be seen.</summary>
    public double Floor => Truncation.Count > 0 && Truncation.Total > Count - 0.5 ? Truncation.Values[0] : 0;

    public double Smallest => Exact.Values.Take(1).Concat(Censored.Values.Take(1)).Min();

    public double Largest => Math.Max(Exact.Values.LastOrDefault(), Censored.Values.LastOrDefault());

    /// <param name="amounts">Each above 0, and not below its truncation point.</param>
    public static ClaimSample Of(
        IReadOnlyList<double> amounts, Func<int, bool>? isCensored = null, Func<int, double>? truncation = null)
    {
        IEnumerable<int> claims = Enumerable.Range(0, amounts.Count);
        return new ClaimSample(
            WeightedValues.Of(isCensored is null ? amounts.ToArray() : [.. amounts.Where((_, i) => !isCensored(i))]),
            WeightedValues.Of(isCensored is null ? [] : amounts.Where((_, i) => isCensored(i)).ToArray()),
            WeightedValues.Of(truncation is null ? [] : claims.Select(truncation).Where(point => point > 0).ToArray()));
    }

    /// <summary>Σ term over all amounts, less Σ term over the truncation points.</summary>
    public double SumOfRises(Func<double, double> term) => Exact.Sum(term) + Censored.Sum(term) - Truncation.Sum(term);

    internal double LogLikelihood(ClaimLaw law) =>
        Exact.Sum(law.LogDensity) + Censored.Sum(law.LogSurvival) - Truncation.Sum(law.LogSurvival);

    internal ClaimSample Condensed(int fineness) =>
        new(Exact.Condensed(fineness), Censored.Condensed(fineness), Truncation.Condensed(fineness));

    internal ClaimSample DividedBy(double unit) =>
        new(Exact.DividedBy(unit), Censored.DividedBy(unit), Truncation.DividedBy(unit));

    /// <summary>What the claims tell of the range above a threshold. Those that pass it are truncated there.</summary>
    internal ClaimSample Above(double threshold) => new(
        Part(Exact, x => x > threshold),
        Part(Censored, x => x > threshold),
        Part(Truncation, x => x > threshold, (threshold, Passing(threshold))));

    /// <summary>What they tell of the range up to it. Those that pass it are censored there.</summary>
    internal ClaimSample UpTo(double threshold) => new(
        Part(Exact, x => x <= threshold),
        Part(Censored, x => x <= threshold, (threshold, Passing(threshold))),
        Part(Truncation, x => x <= threshold));

    private double Passing(double threshold) => SumOfRises(x => x > threshold ? 1 : 0);

    private static WeightedValues Part(
        WeightedValues all, Func<double, bool> keeps, (double, double) extra = default) =>
        WeightedValues.Of(all.Items().Where(item => keeps(item.Value)).Append(extra));
}

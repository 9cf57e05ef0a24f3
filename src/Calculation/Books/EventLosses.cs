using Ogive.Calculation.Distributions;
using Ogive.Calculation.Distributions.Severities;

namespace Ogive.Calculation.Books;

/// <summary>An event of a catastrophe model.</summary>
/// <param name="StandardDeviation">0 for a fixed loss. Otherwise the loss is a beta up to the maximum.</param>
internal readonly record struct CatastropheEvent(double Rate, double Loss, double StandardDeviation, double Maximum)
{
    // A narrower beta moves no figure by more than this, and is taken as a fixed loss.
    private const double LeastSpread = 1e-6;

    public bool IsFixed => StandardDeviation <= LeastSpread * Loss;

    public Beta ToBeta() => Beta.FromMeanAndStandardDeviation(Loss, StandardDeviation, Maximum);
}

/// <summary>Pools the events of a table, in time that grows as their number does.</summary>
internal static class EventLosses
{
    public static PooledClaims Pool(IReadOnlyList<CatastropheEvent> events)
    {
        CatastropheEvent[] spread = [.. events.Where(one => one is { IsFixed: false, Rate: > 0 })];
        IEnumerable<Atom> fixedLosses = events.Where(one => one.IsFixed).Select(one => new Atom(one.Loss, one.Rate));
        if (spread.Length <= PooledClaims.MostExact)
        {
            return PooledClaims.Of(spread.Select(one => new ClaimStream(one.Rate, one.ToBeta())), null, fixedLosses);
        }

        double top = spread.Max(one => one.Maximum);
        double depth = SurvivalTable.DepthFor(top, spread.Min(one => one.Loss));
        DensityTree TreeOf(IEnumerable<CatastropheEvent> half)
        {
            DensityTree tree = new(top, depth);
            foreach (CatastropheEvent one in half)
            {
                tree.Add(one.Rate, one.ToBeta());
            }

            return tree;
        }

        (DensityTree first, DensityTree? second) =
            Cores.Both(() => TreeOf(spread.Take(spread.Length / 2)), () => TreeOf(spread.Skip(spread.Length / 2)));
        first.Add(second);
        return PooledClaims.Of([], first.ToTable(), fixedLosses);
    }
}

using Ogive.Contracts;

namespace Ogive.Api.Reports.Charts;

/// <summary>The best fits beside the data.</summary>
internal static class FitCharts
{
    private const int Best = 3;

    public static IEnumerable<Chart> Of(SeverityFitAnswer answer)
    {
        double?[] observed = [.. answer.Plots.Quantiles];
        double?[] thresholds = [.. answer.Plots.Thresholds];
        Chart quantiles = new("Q-Q plot", "Observed quantile", "Fitted quantile", isLogX: true, isLogY: true);
        Chart excesses = new("Mean excess", "Threshold", "Mean excess over it");
        foreach (SeverityFit fit in answer.Fits.Take(Best))
        {
            quantiles.Dots(Wording.Label($"{fit.Family}"), observed.Zip(fit.Quantiles));
            excesses.Line(Wording.Label($"{fit.Family}"), thresholds.Zip(fit.MeanExcesses));
        }

        return
        [
            quantiles.Line(null, observed.Zip(observed), isGuide: true),
            excesses.Dots("Observed", thresholds.Zip<double?, double?>([.. answer.Plots.MeanExcesses])),
        ];
    }

    public static IEnumerable<Chart> Of(MixtureFit fit) =>
    [
        new Chart("The totals of claims beside the fitted mixture", "Total", "Probability of at most", isLogX: true)
            .Dots("Observed", fit.Totals.Zip(fit.EmpiricalCdf, DistributionCharts.Point))
            .Line("Fitted", fit.Totals.Zip(fit.FittedCdf, DistributionCharts.Point)),
    ];

    public static IEnumerable<Chart> Of(FrequencyFitAnswer answer) => answer.Fits.Take(Best).Select(fit => Chart.Bars(
        $"{Wording.Label($"{fit.Family}")}: observations by number of claims",
        fit.ChiSquare.Cells,
        cell => cell.To == cell.From ? $"{cell.From}" : cell.To is null ? $"{cell.From}+" : $"{cell.From}–{cell.To}",
        ("Observed", cell => cell.Observed),
        ("Expected", cell => cell.Expected)));
}

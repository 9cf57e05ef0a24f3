using Ogive.Contracts;

namespace Ogive.Api.Reports.Charts;

/// <summary>The charts that suit each kind of answer.</summary>
internal static class AnswerCharts
{
    public static IEnumerable<Chart> Of(Answer answer) => answer switch
    {
        SeverityAnswer claim => DistributionCharts.Of(claim.Summary, "Claim"),
        FrequencyAnswer count => DistributionCharts.Of(count.Summary, "Claims"),
        WaitingTimeAnswer wait => DistributionCharts.Of(wait.Summary, "Waiting time"),
        LargestClaimsAnswer largest => DistributionCharts.Of(largest.Summary, $"Claim of rank {largest.Rank}"),
        ExceedancesAnswer count => [DistributionCharts.Probabilities("Exceedances", count.Probabilities)],
        SeverityFitAnswer fits => FitCharts.Of(fits),
        FrequencyFitAnswer fits => FitCharts.Of(fits),
        CorrelatedSumFitAnswer fit => FitCharts.Of(fit.CramerVonMises),
        ClaimsReserveAnswer reserve => ReserveCharts.Of(reserve),
        ClaimsSimulationAnswer book => ReserveCharts.Of(book),
        EstimatorStudyAnswer study => StudyCharts.Of(study),
        ApproximationStudyAnswer study => StudyCharts.Of(study),
        ReservingStudyAnswer study => StudyCharts.Of(study),
        TriangleAnswer reserve => ReserveCharts.Of(reserve),
        BacktestAnswer backtest => ReserveCharts.Of(backtest),
        ReinsuranceAnswer treaty => PricingCharts.Of(treaty),
        PortfolioAnswer portfolio => PricingCharts.Of(portfolio),
        _ => DistributionCharts.Of(MainTable.SummaryOf(answer), "Total"),
    };
}

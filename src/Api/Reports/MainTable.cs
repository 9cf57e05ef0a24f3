using Ogive.Api.Reports.Charts;
using Ogive.Contracts;

namespace Ogive.Api.Reports;

/// <summary>The rows of each kind of answer that belong in a spreadsheet.</summary>
internal static class MainTable
{
    public static IEnumerable<object> Of(Answer answer) => answer switch
    {
        FrequencyAnswer count => ByCount(count.Probabilities),
        ExceedancesAnswer count => ByCount(count.Probabilities),
        SeverityFitAnswer fits => fits.Fits,
        FrequencyFitAnswer fits => fits.Fits,
        CorrelatedSumFitAnswer fit => fit.Components,
        ClaimsReserveAnswer { Claims: [] } reserve => [reserve.Total],
        ClaimsReserveAnswer reserve => reserve.Claims,
        ClaimsSimulationAnswer book => ByPayment(book.Claims),
        EstimatorStudyAnswer study => [.. study.Moments, .. study.Parameters],
        ApproximationStudyAnswer study => study.Rows,
        ReservingStudyAnswer study => study.Rows,
        TriangleAnswer { Groups: { } groups } => groups.Select(group => new
        {
            group.Key,
            group.Total,
            Warnings = string.Join(' ', group.Warnings.Select(warning => warning.Code)),
            Error = group.Error?.Detail,
        }),
        TriangleAnswer reserve => [.. reserve.Origins!, reserve.Total! with { Origin = "Total" }],
        BacktestAnswer backtest => backtest.Results,
        ReinsuranceAnswer treaty => ByPart(treaty),
        PortfolioAnswer portfolio => ByLine(portfolio),
        _ => SummaryOf(answer)?.Levels ?? [],
    };

    /// <summary>The summary of any answer that is a distribution.</summary>
    public static Summary? SummaryOf(Answer answer) =>
        answer.GetType().GetProperty(nameof(Summary))?.GetValue(answer) as Summary;

    private static IEnumerable<object> ByPart(ReinsuranceAnswer treaty)
    {
        (string Name, LossPart? Loss)[] parts =
        [
            ("Gross", treaty.Gross),
            .. treaty.Layers.Select(layer => (PricingCharts.NameOf(layer), layer)),
            ("Quota share", treaty.QuotaShare),
            ("Stop loss", treaty.StopLoss),
            ("Ceded", treaty.Ceded),
            ("Net", treaty.Net),
        ];
        return
            from part in parts
            where part.Loss is not null
            let cover = part.Loss as PricedCover
            from row in part.Loss!.Summary.Levels.DefaultIfEmpty()
            select new
            {
                Part = part.Name,
                part.Loss!.Summary.Mean,
                cover?.PurePremium,
                cover?.RateOnLine,
                cover?.AttachmentProbability,
                cover?.ExhaustionProbability,
                row?.Level,
                row?.ValueAtRisk,
                row?.TailValueAtRisk,
            };
    }

    private static IEnumerable<object> ByLine(PortfolioAnswer portfolio) =>
    [
        .. from line in portfolio.Lines
           from row in line.Summary.Levels.Zip(line.Allocations)
           select LineRow(line.Name, line.Summary, row.First, row.Second.TailValueAtRisk),
        .. portfolio.Summary.Levels.Select(row => LineRow("Total", portfolio.Summary, row, row.TailValueAtRisk)),
    ];

    private static object LineRow(string line, Summary summary, LevelRow row, double? allocatedTailValueAtRisk) =>
        new { line, summary.Mean, row.Level, row.ValueAtRisk, row.TailValueAtRisk, allocatedTailValueAtRisk };

    // The form in which reserves/claims takes a file.
    private static IEnumerable<object> ByPayment(IEnumerable<ClaimRecord> claims) =>
        from claim in claims
        from payment in (claim.Payments ?? []).DefaultIfEmpty()
        select new
        {
            Claim = claim.Id,
            claim.Occurred,
            claim.Reported,
            claim.Settled,
            payment?.Time,
            payment?.Amount,
            claim.Covariates,
        };

    private static IEnumerable<object> ByCount(IEnumerable<double> probabilities) =>
        probabilities.Select((probability, count) => new { count, probability });
}

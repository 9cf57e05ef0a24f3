using Ogive.Contracts;

namespace Ogive.Api.Reports.Charts;

/// <summary>Development, residuals, reserves and backtests.</summary>
internal static class ReserveCharts
{
    private const int MostOrigins = 12;
    private const int MostMethods = 10;
    private const int MostRanked = 20;

    public static IEnumerable<Chart> Of(TriangleAnswer answer) => answer.Groups is { } groups
        ?
        [
            Chart.Bars(
                "The largest reserves",
                [.. groups.OrderByDescending(group => group.Total?.Reserve).Take(MostRanked)],
                group => string.Join(", ", group.Key.Values),
                ("Reserve", group => group.Total?.Reserve),
                ("Standard error", group => group.Total?.StandardError)),
        ]
        :
        [
            Development(answer),
            Residuals(answer),
            Chart.Bars(
                "Reserves by origin",
                answer.Origins ?? [],
                origin => $"{origin.Origin}",
                ("Reserve", origin => origin.Reserve),
                ("Standard error", origin => origin.StandardError)),
            CashFlows((answer.CashFlows ?? []).Select(flow => DistributionCharts.Point(flow.Period, flow.Amount))),
            .. DistributionCharts.Of(answer.Summary, "Reserve"),
        ];

    public static IEnumerable<Chart> Of(ClaimsReserveAnswer answer) =>
    [
        .. DistributionCharts.Of(answer.Summary, "Reserve"),
        CashFlows(answer.CashFlows.Select(flow => DistributionCharts.Point(flow.Period, flow.Amount))),
        Chart.Bars(
            "The largest reserves",
            [.. answer.Claims.OrderByDescending(claim => claim.Reserve).Take(MostRanked)],
            claim => claim.Id,
            ("Reserve", claim => claim.Reserve),
            ("Paid", claim => claim.Paid)),
    ];

    public static IEnumerable<Chart> Of(ClaimsSimulationAnswer book) =>
    [
        new Chart("The simulated payments", "Time", "Amount", isLogY: true).Dots(
            null,
            from claim in book.Claims
            from payment in claim.Payments ?? []
            select DistributionCharts.Point(payment.Time.Number, payment.Amount)),
    ];

    public static IEnumerable<Chart> Of(BacktestAnswer answer) =>
    [
        Chart.Bars(
            "Relative error of each method",
            answer.Scores,
            score => score.Method,
            ("Mean absolute", score => score.MeanAbsoluteRelativeError),
            ("Bias", score => score.Bias)),
        .. answer.Results.GroupBy(result => result.Method).Take(MostMethods).Select(method => Chart.Bars(
            $"{method.Key}: by valuation",
            [.. method],
            result => result.Valuation,
            ("Predicted", result => result.Predicted),
            ("Actual", result => result.Actual))),
    ];

    private static Chart CashFlows(IEnumerable<(double? X, double? Y)> flows) =>
        new Chart("Cash flows", "Future period", "Amount").Line(null, flows);

    private static Chart Development(TriangleResult answer)
    {
        Chart chart = new("Development, with its projection dashed", "Age", "Cumulative amount");
        double?[] ages = [.. answer.Triangle?.Ages ?? []];
        (int Index, IReadOnlyList<double?> Known)[] rows = [.. (answer.Triangle?.Values ?? []).Index()];
        rows = [.. rows.Where(row => (rows.Length - 1 - row.Index) % (1 + ((rows.Length - 1) / MostOrigins)) == 0)];
        foreach ((int index, IReadOnlyList<double?> known) in rows)
        {
            chart.Line(answer.Origins?[index].Origin, ages.Zip(known));
        }

        foreach ((int index, IReadOnlyList<double?> known) in rows)
        {
            int latest = known.ToList().FindLastIndex(amount => amount is not null);
            chart.Line(null, ages.Zip(answer.Projected?[index] ?? []).Skip(latest), isGuide: true);
        }

        return chart;
    }

    private static Chart Residuals(TriangleResult answer)
    {
        double?[] ages = [.. answer.Triangle?.Ages ?? []];
        return new Chart("Standardised residuals of the link ratios", "From age", "Residual")
            .Dots(null, (answer.Diagnostics?.Residuals ?? []).SelectMany(row => ages.Zip(row)));
    }
}

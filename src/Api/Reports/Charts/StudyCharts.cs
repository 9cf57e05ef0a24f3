using Ogive.Contracts;

namespace Ogive.Api.Reports.Charts;

/// <summary>How each estimator or method fares as the sample grows. Designs are numbered as in the tables.</summary>
internal static class StudyCharts
{
    public static IEnumerable<Chart> Of(EstimatorStudyAnswer study) =>
        from score in study.Moments
        group score by (score.Design, score.Quantity) into scores
        select scores.GroupBy(score => score.Estimator).Aggregate(
            new Chart(
                $"Design {scores.Key.Design}: error of the {scores.Key.Quantity}",
                "Claims",
                "Mean squared error",
                isLogX: true,
                isLogY: true),
            (chart, estimator) => chart.Line(
                estimator.Key, estimator.Select(score => ((double?)score.SampleSize, score.MeanSquaredError))));

    public static IEnumerable<Chart> Of(ApproximationStudyAnswer study) =>
    [
        new Chart("How often the mixture is rejected, in each design", "Claims", "Share rejected", isLogX: true)
            .Dots("Fitted", study.Rows.Select(row => ((double?)row.SampleSize, row.Fitted.RejectionRate)))
            .Dots(
                "True parameters",
                study.Rows.Select(row => ((double?)row.SampleSize, row.TrueParameters.RejectionRate))),
    ];

    public static IEnumerable<Chart> Of(ReservingStudyAnswer study) =>
        from row in study.Rows
        group row by (row.Count, row.Claims) into rows
        select Chart.Bars(
            $"Count {rows.Key.Count}, {rows.Key.Claims:N0} claims",
            [.. rows],
            row => row.Method,
            ("Mean relative error", row => row.MeanError),
            ("Bias", row => row.Bias));
}

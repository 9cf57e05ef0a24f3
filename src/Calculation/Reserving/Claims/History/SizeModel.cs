using Ogive.Calculation.Estimation;
using Ogive.Calculation.Reserving.Claims.Regressions;

namespace Ogive.Calculation.Reserving.Claims.History;

/// <summary>
/// The size of a claim's next payment. Logarithms are the efficient way to learn it, but a reserve is a sum of
/// amounts. So a gamma regression of actual on expected amounts follows, and corrects the mean wherever the lognormal
/// misses it by more than chance.
/// </summary>
internal sealed record SizeModel(
    double Centre, Regression Size, LevelFilter Filter, Regression Correction, Scatter Scatter, double Ceiling)
{
    // A term of the correction must pass this multiple of the usual penalty.
    private const double CorrectionPenalty = 1.5;

    // On the log scale: how far an expected payment may exceed the largest seen, and a correction the largest fitted.
    private const double CeilingMargin = 2;
    private const double CorrectionMargin = 0.3;

    // The lognormal's variance counts as this many payments beside a group's own.
    private const int PriorPayments = 10;

    /// <summary>A correction is not carried much beyond the largest that the payments seen were given.</summary>
    public required double LargestCorrection { get; init; }

    /// <summary>Also stores, in the table, the features that depend on earlier amounts.</summary>
    public static SizeModel Fit(EventTable table, GivenTerms? given, CancellationToken cancellation)
    {
        SizeFit fit = new(table, given?.For(ModelPart.Size, table.Writer), cancellation);
        (int Group, double LogRatio, double Deviation)[] payments = RunFilter(table, fit);

        Dictionary<int, double> weights = payments.GroupBy(one => one.Group)
            .ToDictionary(group => group.Key, Precision);
        Observation[] ratios =
        [
            .. payments.Select((one, i) => new Observation(fit.Rows[i], Math.Exp(one.LogRatio), 0, weights[one.Group])),
        ];
        TermSearch search = table.SearchAmong(Feature.OfSizeCorrection) with
        {
            Required = new Scatter(payments).IsLognormal ? [] : [Term.Constant],
            Given = given?.For(ModelPart.SizeCorrection, table.Writer),
            PenaltyFactor = CorrectionPenalty,
        };
        Regression correction = new Glm(Response.Gamma, table.Columns, ratios, cancellation).Search(search);
        Scatter scatter = new(
        [
            .. payments.Zip(
                fit.Rows, (one, row) => one with { LogRatio = one.LogRatio - correction.At(table.Columns, row) }),
        ]);
        double ceiling = fit.Logs.Max() + CeilingMargin;
        return new SizeModel(fit.Centre, fit.Regression, fit.Filter, correction, scatter, ceiling)
        {
            LargestCorrection = fit.Rows.Max(row => correction.At(table.Columns, row)) + CorrectionMargin,
        };
    }

    /// <summary>The lognormal log-density of a payment whose features are written, but for a constant.</summary>
    public double LogDensity(ClaimEvent payment, in ClaimState state, Span<double> features)
    {
        FilterStep step = Filter.Step(payment.Kind, state.Events == 0, state.Level.Explained);
        double logMean = LogMean(Size.At(features) + (step.Loading * state.Level.Mean), step, features);
        double score = ((Math.Log(Math.Abs(payment.Amount)) - Centre - logMean) / step.Deviation)
            + (step.Deviation / 2);
        return (-score * score / 2) - Math.Log(step.Deviation);
    }

    /// <summary>Learns from a payment that was made.</summary>
    /// <param name="sensitivity">By how much the level falls as each coefficient of the regression rises.</param>
    public void Observe(ClaimEvent payment, ref ClaimState state, Span<double> features, Span<double> sensitivity)
    {
        FilterStep step = Filter.Step(payment.Kind, state.Events == 0, state.Level.Explained);
        state.Level = step.After(state.Level, Math.Log(Math.Abs(payment.Amount)) - Centre - Size.At(features));
        for (int i = 0; i < sensitivity.Length; i++)
        {
            sensitivity[i] = step.NextMean(sensitivity[i], Size.Terms[i].At(features));
        }
    }

    // The ceiling keeps a run of large draws from feeding on itself.
    private double LogMean(double forecast, FilterStep step, Span<double> features)
    {
        FeatureWriter.WriteSize(forecast, features);
        double correction = double.MinNative(Correction.At(features), LargestCorrection);
        return double.MinNative(forecast + (step.Deviation * step.Deviation / 2) + correction, Ceiling);
    }

    private static (int Group, double LogRatio, double Deviation)[] RunFilter(EventTable table, SizeFit fit)
    {
        var payments = new (int, double, double)[fit.Rows.Length];
        Span<double> features = stackalloc double[Feature.Count];
        LevelEstimate level = default;
        int next = 0;
        foreach ((int row, Spell spell) in table.Spells.Index())
        {
            level = spell.Events == 0 ? default : level;
            FeatureWriter.WriteLevel(level, features);
            table.Store(row, features, Feature.Level, Feature.HighSurprise);
            if (spell.Pays)
            {
                FilterStep step = fit.Filter.Step(spell.End.Kind, spell.Events == 0, level.Explained);
                double regression = fit.Regression.At(table.Columns, row);
                FeatureWriter.WriteSize(regression + (step.Loading * level.Mean), features);
                table.Store(row, features, Feature.Size, Feature.LargeSize);
                level = step.After(level, fit.Logs[next] - regression);
                double logRatio = Math.Clamp(step.Deviation * (level.Innovation - (step.Deviation / 2)), -100, 100);
                payments[next++] = (Scatter.GroupOf(spell.End.Kind, spell.Events), logRatio, step.Deviation);
            }
        }

        return payments;
    }

    // One over the variance of actual over expected.
    private static double Precision(IEnumerable<(int Group, double LogRatio, double Deviation)> group)
    {
        double lognormal = group.Average(one => Math.Exp(Math.Min(one.Deviation * one.Deviation, 10)) - 1);
        double squares = group.Sum(one => Math.Pow(Math.Exp(one.LogRatio) - 1, 2));
        return (PriorPayments + group.Count()) / ((PriorPayments * lognormal) + squares);
    }
}

using Ogive.Calculation.Reserving.Claims.Estimates;
using Ogive.Calculation.Reserving.Claims.Regressions;

namespace Ogive.Calculation.Reserving.Claims.History;

/// <summary>The variation of one kind of payment, on the log scale.</summary>
/// <param name="Correlation">With an interim payment made just before it.</param>
internal sealed record KindVariation(PaymentKind Kind, int Payments, double StandardDeviation, double Correlation);

/// <summary>
/// The payments of one number against the model's forecasts, each made from the claim's earlier ones.
/// </summary>
internal sealed record PaymentCheck(
    int Number, int Payments, double ActualMean, double ExpectedMean, double ActualClosing, double ExpectedClosing);

/// <summary>What the method paymentHistory chose and estimated, in figures that can be checked.</summary>
internal sealed record HistoryFit : ClaimsFit
{
    private const int MostChecks = 20;

    internal HistoryFit(HistoryModel model, EventTable table, IEnumerable<TimingModel> timings)
    {
        Model = new GivenTerms(model.Timing.Clock.Timing, model.LumpSumRatio, [.. TermsOf(model)]);
        Criteria = [.. timings.Select(timing => (timing.Clock.Timing, timing.Criterion))];
        Claims = table.Claims;
        TypicalPayment = Math.Exp(model.Sizes.Centre);
        (MeanAge, MeanWait, MeanNumber) = (model.Writer.MeanAge, model.Writer.MeanWait, model.Writer.MeanNumber);
        EventCounts = (model.Timing.Clock as DelayClock)?.Counts;

        int[] rows = table.RowsWhere(spell => spell.Pays);
        Variations =
        [
            .. rows.CountBy(row => table.Spells[row].End.Kind)
                .OrderBy(kind => kind.Key)
                .Select(kind => VariationOf(model.Sizes.Filter, kind.Key, kind.Value)),
        ];
        double[] expected = ExpectedAmounts(model.Sizes, table);
        Inflation = InflationOf(model, table, expected);
        Checks =
        [
            .. rows.Where(row => table.Spells[row].End.Amount > 0)
                .GroupBy(row => Math.Min(table.Spells[row].Payments + 1, MostChecks))
                .OrderBy(group => group.Key)
                .Select(group => Check(group, model.Timing, table, expected)),
        ];
        Findings = [.. HistoryFindings.Of(model, this)];
    }

    public GivenTerms Model { get; init; }

    public CaseFindings? Estimates { get; init; }

    public RunOffCheck? RunOffCheck { get; init; }

    public IReadOnlyList<(Timing Timing, double Criterion)> Criteria { get; }

    /// <summary>How many claims it was fitted to.</summary>
    public int Claims { get; }

    /// <summary>The geometric mean of the payments.</summary>
    public double TypicalPayment { get; }

    public double MeanAge { get; }

    public double MeanWait { get; }

    public double MeanNumber { get; }

    /// <summary>The structure, in words.</summary>
    public IReadOnlyList<string> Findings { get; }

    /// <summary>The growth of payments in a unit of calendar time, weighted by amount.</summary>
    public double Inflation { get; }

    /// <summary>With independent delays, the probability of each number of events, from 0.</summary>
    public IReadOnlyList<double>? EventCounts { get; }

    public IReadOnlyList<KindVariation> Variations { get; }

    /// <summary>The last row also holds all later payments.</summary>
    public IReadOnlyList<PaymentCheck> Checks { get; }

    private static IEnumerable<NamedTerm> TermsOf(HistoryModel model) =>
        model.Regressions.SelectMany(part => part.Fit.Terms.Select((term, i) =>
            new NamedTerm(part.Part, model.Writer.NameOf(term), part.Fit.Coefficients[i], part.Fit.StandardError(i))));

    private static KindVariation VariationOf(LevelFilter filter, PaymentKind kind, int payments)
    {
        double deviation = filter.Step(kind, isFirst: false, 0).Deviation;
        double interim = filter.Step(PaymentKind.Interim, isFirst: false, 0).Deviation;
        double covariance = filter.Loading(kind) * filter.Persistence * filter.LevelVariance;
        return new KindVariation(kind, payments, deviation, covariance / (deviation * interim));
    }

    private static double[] ExpectedAmounts(SizeModel sizes, EventTable table)
    {
        double[] expected = new double[table.Spells.Length];
        FilterStep step = default;
        foreach (int row in table.RowsWhere(spell => spell.Pays))
        {
            Spell spell = table.Spells[row];
            step = sizes.Filter.Step(spell.End.Kind, spell.Events == 0, spell.Events == 0 ? 0 : step.Explained);
            double logMean = table.Columns[Feature.Size][row] + (step.Deviation * step.Deviation / 2)
                + sizes.Correction.At(table.Columns, row);
            expected[row] = Math.Exp(sizes.Centre + Math.Min(logMean, sizes.Ceiling));
        }

        return expected;
    }

    private static double InflationOf(HistoryModel model, EventTable table, double[] expected)
    {
        double slope = 0;
        foreach ((Term term, double coefficient) in model.Sizes.Size.Terms.Zip(model.Sizes.Size.Coefficients))
        {
            if (term.First == Feature.Calendar || term.Second == Feature.Calendar)
            {
                float[] other = table.Columns[term.First + term.Second - Feature.Calendar];
                slope += coefficient * expected.Select((amount, row) => amount * other[row]).Sum() / expected.Sum();
            }
        }

        return Math.Exp(slope / model.Writer.MeanAge) - 1;
    }

    private static PaymentCheck Check(IGrouping<int, int> rows, TimingModel timing, EventTable table, double[] expected)
    {
        return new PaymentCheck(
            rows.Key,
            rows.Count(),
            rows.Average(row => table.Spells[row].End.Amount),
            rows.Average(row => expected[row]),
            rows.Average(row => table.Spells[row].End.Closes ? 1 : 0),
            rows.Average(ChanceOfClosing));

        double ChanceOfClosing(int row)
        {
            Spell spell = table.Spells[row];
            double age = Math.Max(0, spell.End.Age - (table.TimeStep / 2));
            double logOdds = timing.Clock.ClosingLogOdds(spell.Events, age) + timing.Closing.At(table.Columns, row);
            return 1 / (1 + Math.Exp(-logOdds));
        }
    }
}

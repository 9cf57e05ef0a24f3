using Ogive.Calculation.Reserving.Claims.Regressions;
using Ogive.Calculation.Reserving.Data;

namespace Ogive.Calculation.Reserving.Claims.History;

/// <summary>
/// Computes an event's features, for fitting and simulating alike. Times are measured in the book's own mean age and
/// mean wait, so their unit does not matter. The few highest ages, waits and numbers count as the same: a slope fitted
/// to ordinary claims, carried into that thin tail, keeps simulated claims open and growing without end.
/// </summary>
internal sealed partial class FeatureWriter
{
    /// <summary>What stands between the two features in the name of a product.</summary>
    public const string Times = " × ";

    // These keep the logarithm of no time at all within reach of the others.
    private const double AgeShift = 0.1;
    private const double WaitShift = 0.05;

    // Ages, waits and numbers are capped at this quantile, though the first few numbers always stay apart.
    private const double CapQuantile = 0.97;
    private const int NumbersKeptApart = 8;

    // Limits that keep one outlying payment from setting a forecast.
    private const double LargestLevel = 5;
    private const double LargestInnovation = 4;

    // In mean ages: the knot from which a late age has a slope of its own.
    private const double LateAgeKnot = 1.5;

    private readonly double _valuation;
    private readonly double _highAge;
    private readonly double _logHighAge;
    private readonly double _longWait;
    private readonly double _longestTrend;
    private readonly double _span;
    private readonly double[][] _ofNumber;

    /// <param name="histories">At least one of them has a positive payment.</param>
    public FeatureWriter(ClaimBook book, IReadOnlyList<List<ClaimEvent>> histories)
    {
        double[] ages = [.. histories.SelectMany(events => events.Select(next => next.Age)).Order()];
        double[] waits = [.. histories.SelectMany(Waits).Order()];
        int[] numbers = [.. histories.SelectMany(events => Enumerable.Range(1, events.Count(IsPositive))).Order()];
        OldestEvent = ages[^1];
        MostEvents = histories.Max(events => events.Count);
        MeanAge = OldestEvent > 0 ? ages.Average() : 1;
        MeanWait = OldestEvent > 0 ? waits.Average() : 1;
        MeanNumber = numbers.Average();
        Covariates = new CovariateCoding(book);

        (_valuation, _highAge, _longWait) = (book.Valuation, High(ages), High(waits));
        _logHighAge = Math.Log(AgeShift + (_highAge / MeanAge));
        (_span, _longestTrend) = (book.Span, 2 * book.Span / MeanAge);

        // In a young book the oldest age seen is where the data end, not the claims, and sizes go on changing with age.
        Reach = Math.Min(1, 3 * book.OpenShareOfOldest);
        int lastNumber = Math.Max(Math.Min(numbers[^1], NumbersKeptApart), High(numbers));
        _ofNumber = [.. Enumerable.Range(1, lastNumber).Select(number => Powers(number, MeanNumber))];
    }

    public double MeanAge { get; }

    public double MeanWait { get; }

    public double MeanNumber { get; }

    /// <summary>The greatest age at which anything was seen to happen.</summary>
    public double OldestEvent { get; }

    /// <summary>How far beyond that age sizes go on changing, as a share of it.</summary>
    public double Reach { get; }

    /// <summary>The most events seen on one claim.</summary>
    public int MostEvents { get; }

    public CovariateCoding Covariates { get; }

    public int Count => Feature.Count + Covariates.Features.Count;

    public static IEnumerable<double> Waits(List<ClaimEvent> events) =>
        events.Select((next, i) => next.Age - (i > 0 ? events[i - 1].Age : 0));

    public static void WriteLevel(LevelEstimate level, Span<double> features)
    {
        features[Feature.Level] = Math.Clamp(level.Mean, -LargestLevel, LargestLevel);
        features[Feature.HighLevel] = Positive(features[Feature.Level]);
        features[Feature.Surprise] = Math.Clamp(level.Innovation, -LargestInnovation, LargestInnovation);
        features[Feature.HighSurprise] = Positive(features[Feature.Surprise] - 1);
    }

    public static void WriteKind(PaymentKind kind, bool closes, Span<double> features)
    {
        features[Feature.Closing] = closes ? 1 : 0;
        features[Feature.LumpSum] = kind == PaymentKind.LumpSum ? 1 : 0;
        features[Feature.Recovery] = kind == PaymentKind.Recovery ? 1 : 0;
    }

    /// <param name="logSize">The expected logarithm of the payment over the book's typical payment.</param>
    public static void WriteSize(double logSize, Span<double> features)
    {
        features[Feature.Size] = logSize;
        features[Feature.LargeSize] = Positive(logSize - 1);
    }

    public string NameOf(Term term) =>
        term.IsProduct ? $"{NameOf(term.First)}{Times}{NameOf(term.Second)}" : NameOf(term.First);

    public int FamilyOf(int feature) => feature < Feature.Count
        ? Feature.FamilyOf(feature)
        : Feature.Count + Covariates.Features[feature - Feature.Count].Covariate;

    public void WriteClaim(Claim claim, Span<double> features)
    {
        features[Feature.One] = 1;
        features[Feature.Reported] = (claim.Reported - _valuation) / MeanAge;
        Covariates.Write(claim, features[Feature.Count..]);
    }

    public void WritePast(in ClaimState state, Span<double> features)
    {
        _ofNumber[Math.Min(state.Payments, _ofNumber.Length - 1)].CopyTo(features[Feature.Number..]);
        features[Feature.AfterLumpSum] = state.LastKind == PaymentKind.LumpSum ? 1 : 0;
        features[Feature.AfterRecovery] = state.LastKind == PaymentKind.Recovery ? 1 : 0;
        features[Feature.Pace] = state.Events == 0 ? 0 : LogOfWait(state.Age / state.Events);
        features[Feature.LastAge] = double.MinNative(state.Age, _highAge) / MeanAge;
        features[Feature.LogLastAge] = state.LogAge;
        WriteLevel(state.Level, features);
        WriteReportedExcess(state.Age, features);
    }

    public void WriteTime(double age, double wait, Span<double> features)
    {
        double damped = age > OldestEvent ? OldestEvent * (1 + (Reach * (1 - (OldestEvent / age)))) : age;
        features[Feature.SizeAge] = damped / MeanAge;
        features[Feature.LogSizeAge] = Math.Log(AgeShift + features[Feature.SizeAge]);
        features[Feature.LateSizeAge] = Positive(features[Feature.SizeAge] - LateAgeKnot);
        features[Feature.Age] = double.MinNative(age, _highAge) / MeanAge;
        features[Feature.LogAge] = double.MinNative(features[Feature.LogSizeAge], _logHighAge);
        features[Feature.LateAge] = Positive(features[Feature.Age] - LateAgeKnot);
        features[Feature.LogWait] = LogOfWait(wait);
        features[Feature.LongWait] = Positive(features[Feature.LogWait]);
        features[Feature.Calendar] = double.MinNative(features[Feature.Reported] + (age / MeanAge), _longestTrend);
        WriteReportedExcess(age, features);
    }

    private static bool IsPositive(ClaimEvent next) => next.Amount > 0;

    private static T High<T>(T[] sorted) => sorted[(int)(CapQuantile * (sorted.Length - 1))];

    private static double Positive(double value) => double.MaxNative(value, 0);

    private static double[] Powers(int number, double meanNumber) =>
    [
        number / meanNumber, Math.Sqrt(number), Math.Log(number), 1.0 / number,
        .. Enumerable.Range(1, 4).Select(ordinal => number == ordinal ? 1 : 0),
    ];

    // The data are a triangle: no recent claim has been seen at a great age.
    private void WriteReportedExcess(double age, Span<double> features) => features[Feature.ReportedExcess] =
        Positive(features[Feature.Reported] + (double.MinNative(age, _span) / MeanAge));

    private double LogOfWait(double wait) => Math.Log(WaitShift + (double.MinNative(wait, _longWait) / MeanWait));

    private string NameOf(int feature) =>
        feature < Feature.Count ? Feature.NameOf(feature) : Covariates.Features[feature - Feature.Count].Name;
}

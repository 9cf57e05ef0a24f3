using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Ogive.Calculation.Numerics.SingleMath;

namespace Ogive.Calculation.Reserving.Claims.History;

// The same features for all the paths that are run together. A test holds the two forms equal.
internal sealed partial class FeatureWriter
{
    public void WritePast(Columns paths, Columns features)
    {
        Vector512<float> one = Vector512<float>.One, lastNumber = Spread(_ofNumber.Length);
        Vector512<float> perMeanNumber = Spread(1 / MeanNumber);
        for (int i = 0; i < Columns.Length; i++)
        {
            Columns.Row path = paths.At(i), row = features.At(i);
            Vector512<float> number = Vector512.MinNative(path[PathColumn.Payments] + one, lastNumber);
            row[Feature.Number] = number * perMeanNumber;
            row[Feature.RootNumber] = Vector512.Sqrt(number);
            row[Feature.LogNumber] = Log(number);
            row[Feature.InverseNumber] = one / number;
            row[Feature.First] = Indicator(Vector512.Equals(number, one));
            row[Feature.Second] = Indicator(Vector512.Equals(number, Spread(2)));
            row[Feature.Third] = Indicator(Vector512.Equals(number, Spread(3)));
            row[Feature.Fourth] = Indicator(Vector512.Equals(number, Spread(4)));
            row[Feature.AfterLumpSum] = Indicator(path.Is(PaymentKind.LumpSum));
            row[Feature.AfterRecovery] = Indicator(path.Is(PaymentKind.Recovery));
        }

        Vector512<float> highAge = Spread(_highAge / MeanAge), span = Spread(_span / MeanAge);
        Vector512<float> waitsInAge = Spread(MeanAge / MeanWait), longWait = Spread(_longWait / MeanWait);
        for (int i = 0; i < Columns.Length; i++)
        {
            Columns.Row path = paths.At(i), row = features.At(i);
            Vector512<float> age = path[PathColumn.Age], events = path[PathColumn.Events];
            Vector512<float> pace = LogOfWait(age * waitsInAge / Vector512.MaxNative(events, one), longWait);
            row[Feature.Pace] = Vector512.ConditionalSelect(Vector512.Equals(events, default), default, pace);
            row[Feature.LastAge] = Vector512.MinNative(age, highAge);
            row[Feature.LogLastAge] = path[PathColumn.LogAge];
            row[Feature.Reported] = path[PathColumn.Reported];
            row[Feature.ReportedExcess] = Positive(path[PathColumn.Reported] + Vector512.MinNative(age, span));
            Vector512<float> level = Within(path[PathColumn.Level], LargestLevel);
            Vector512<float> surprise = Within(path[PathColumn.Innovation], LargestInnovation);
            row[Feature.Level] = level;
            row[Feature.HighLevel] = Positive(level);
            row[Feature.Surprise] = surprise;
            row[Feature.HighSurprise] = Positive(surprise - one);
        }
    }

    /// <summary>Of events whose ages and waits are drawn.</summary>
    public void WriteTime(Columns paths, Columns features)
    {
        Vector512<float> one = Vector512<float>.One, knot = Spread(LateAgeKnot), reach = Spread(Reach);
        Vector512<float> oldest = Spread(OldestEvent / MeanAge), highAge = Spread(_highAge / MeanAge);
        Vector512<float> span = Spread(_span / MeanAge), longestTrend = Spread(_longestTrend);
        Vector512<float> waitsInAge = Spread(MeanAge / MeanWait), longWait = Spread(_longWait / MeanWait);
        Vector512<float> logHighAge = Spread(_logHighAge);
        for (int i = 0; i < Columns.Length; i++)
        {
            Columns.Row path = paths.At(i), row = features.At(i);
            Vector512<float> age = path[PathColumn.Age];
            Vector512<float> damped = Vector512.ConditionalSelect(
                Vector512.GreaterThan(age, oldest), oldest * (one + (reach * (one - (oldest / age)))), age);
            row[Feature.SizeAge] = damped;
            row[Feature.LogSizeAge] = Log(Spread(AgeShift) + damped);
            row[Feature.LateSizeAge] = Positive(damped - knot);
            row[Feature.Age] = Vector512.MinNative(age, highAge);
            row[Feature.LogAge] = path[PathColumn.LogAge] = Vector512.MinNative(row[Feature.LogSizeAge], logHighAge);
            row[Feature.LateAge] = Positive(row[Feature.Age] - knot);
            row[Feature.LogWait] = LogOfWait(path[PathColumn.Wait] * waitsInAge, longWait);
            row[Feature.LongWait] = Positive(row[Feature.LogWait]);
            row[Feature.Calendar] = Vector512.MinNative(row[Feature.Reported] + age, longestTrend);
            row[Feature.ReportedExcess] = Positive(row[Feature.Reported] + Vector512.MinNative(age, span));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void WriteSize(Vector512<float> logSize, Columns.Row row)
    {
        row[Feature.Size] = logSize;
        row[Feature.LargeSize] = Positive(logSize - Vector512<float>.One);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Positive(Vector512<float> value) => Vector512.MaxNative(value, default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Within(Vector512<float> value, double limit) =>
        Vector512.ClampNative(value, Spread(-limit), Spread(limit));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> LogOfWait(Vector512<float> wait, Vector512<float> longWait) =>
        Log(Spread(WaitShift) + Vector512.MinNative(wait, longWait));
}

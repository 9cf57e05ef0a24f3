using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Ogive.Calculation.Numerics.SingleMath;

namespace Ogive.Calculation.Reserving.Claims.History;

/// <summary>What a claim's payments so far say of its level. The default is to know nothing.</summary>
/// <param name="Explained">How much of the level's variance they have removed.</param>
/// <param name="Innovation">How far the last payment was from its forecast, in standard deviations.</param>
internal readonly record struct LevelEstimate(double Mean, double Explained, double Innovation);

/// <summary>One step of the filter. It depends on the kinds of a claim's payments and not on their amounts.</summary>
/// <param name="Loading">How strongly the level acts on this payment.</param>
/// <param name="Deviation">The standard deviation of the payment's logarithm, given the earlier ones.</param>
/// <param name="Gain">The credibility of its forecast error.</param>
internal readonly record struct FilterStep(
    double Loading, double Deviation, double Gain, double Persistence, double Explained)
{
    public double NextMean(double mean, double residual) =>
        Persistence * (mean + (Gain * (residual - (Loading * mean))));

    /// <param name="residual">The payment's logarithm less the regression's.</param>
    public LevelEstimate After(LevelEstimate level, double residual) =>
        new(NextMean(level.Mean, residual), Explained, (residual - (Loading * level.Mean)) / Deviation);
}

/// <summary>
/// The dependence between a claim's payments: each logarithm is a regression, plus the claim's own level, plus noise.
/// The filter of Kalman (1960) gives the level's credibility estimate. With two parameters this is one variance and one
/// correlation; the others, each 0 until the data call for it, let the kinds of payment differ and the level fade.
/// </summary>
internal sealed class LevelFilter
{
    public const int Parameters = 10;
    public const int BasicParameters = 2;

    private const int Kinds = 4;
    private const double LeastDeviation = 1e-3;

    private readonly double[] _parameters;
    private readonly double[] _noise;
    private readonly double[] _loadings;
    private readonly double _firstNoise;
    private readonly Vector512<float>[] _spreadNoise;
    private readonly Vector512<float>[] _spreadLoadings;

    /// <param name="parameters">
    /// The logarithms of the deviations of the noise and of the level; what a first payment and the three other kinds
    /// add to that of the noise; what those kinds add to a loading of 1; and the rate at which the level fades.
    /// </param>
    public LevelFilter(double[] parameters)
    {
        _parameters = parameters;
        LevelVariance = Variance(parameters[1]);
        _firstNoise = Variance(parameters[0] + parameters[2]);
        _noise = [Variance(parameters[0]), .. parameters[3..(2 + Kinds)].Select(log => Variance(parameters[0] + log))];
        _loadings = [1, .. parameters[(2 + Kinds)..^1].Select(excess => 1 + excess)];
        (_spreadNoise, _spreadLoadings) = (Array.ConvertAll(_noise, Spread), Array.ConvertAll(_loadings, Spread));
        Persistence = Math.Exp(-Math.Abs(parameters[^1]) / 4);
    }

    public double LevelVariance { get; }

    /// <summary>The correlation of the level at one payment with that at the next.</summary>
    public double Persistence { get; }

    public double this[int parameter] => _parameters[parameter];

    public double NoiseVariance(PaymentKind kind, bool isFirst) =>
        isFirst && kind == PaymentKind.Interim ? _firstNoise : _noise[(int)kind];

    public double Loading(PaymentKind kind) => _loadings[(int)kind];

    public LevelFilter With(int parameter, double value)
    {
        double[] changed = [.. _parameters];
        changed[parameter] = value;
        return new LevelFilter(changed);
    }

    public FilterStep Step(PaymentKind kind, bool isFirst, double explained)
    {
        double loading = Loading(kind);
        double unknown = LevelVariance - explained;
        double variance = (loading * loading * unknown) + NoiseVariance(kind, isFirst);
        double gain = loading * unknown / variance;
        double nowExplained = Persistence * Persistence * (explained + (gain * loading * unknown));
        return new FilterStep(loading, Math.Sqrt(variance), gain, Persistence, nowExplained);
    }

    /// <summary>The same for all the paths that are run together, whose kinds are drawn.</summary>
    public void Step(Columns paths)
    {
        Vector512<float> levelVariance = Spread(LevelVariance), kept = Spread(Persistence * Persistence);
        Vector512<float> firstNoise = Spread(_firstNoise);
        for (int i = 0; i < Columns.Length; i++)
        {
            Columns.Row path = paths.At(i);
            Vector512<float> isFirst =
                Vector512.Equals(path[PathColumn.Events], default) & path.Is(PaymentKind.Interim);
            Vector512<float> noise = Vector512.ConditionalSelect(isFirst, firstNoise, OfKind(path, _spreadNoise));
            Vector512<float> loading = OfKind(path, _spreadLoadings);

            // Single precision could round a level that is all but known to a variance below 0.
            Vector512<float> unknown = Vector512.MaxNative(levelVariance - path[PathColumn.Explained], default);
            Vector512<float> variance = (loading * loading * unknown) + noise;
            Vector512<float> gain = loading * unknown / variance;
            path[PathColumn.Loading] = loading;
            path[PathColumn.Deviation] = Vector512.Sqrt(variance);
            path[PathColumn.Gain] = gain;
            path[PathColumn.Explained] = kept * (path[PathColumn.Explained] + (gain * loading * unknown));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> OfKind(Columns.Row path, ReadOnlySpan<Vector512<float>> values)
    {
        Vector512<float> value = Vector512.ConditionalSelect(path.Is(PaymentKind.Closing), values[1], values[0]);
        value = Vector512.ConditionalSelect(path.Is(PaymentKind.LumpSum), values[2], value);
        return Vector512.ConditionalSelect(path.Is(PaymentKind.Recovery), values[3], value);
    }

    private static double Variance(double logDeviation) =>
        (LeastDeviation * LeastDeviation) + Math.Exp(2 * Math.Min(logDeviation, 5));
}

using Ogive.Calculation.Numerics;

namespace Ogive.Calculation.Distributions;

/// <summary>A function g that loads a survival probability, for the premium ∫ g(S(x)) dx.</summary>
public sealed class Distortion
{
    private readonly Func<double, double> _ofLog;

    private Distortion(double leastTailIndex, Func<double, double> ofLog) =>
        (LeastTailIndex, _ofLog) = (leastTailIndex, ofLog);

    /// <summary>The premium is finite only for a tail index above this.</summary>
    public double LeastTailIndex { get; }

    /// <summary>g(s) = s^(1 / index).</summary>
    public static Distortion ProportionalHazard(double index) => new(index, logSurvival => logSurvival / index);

    /// <summary>g(s) = Φ(Φ⁻¹(s) + shift).</summary>
    public static Distortion Wang(double shift) =>
        new(1, logSurvival => StandardNormal.LogSurvival(StandardNormal.InverseLogSurvival(logSurvival) - shift));

    /// <summary>ln g(s) from ln s.</summary>
    public double LogOf(double logSurvival) => _ofLog(Math.Min(0, logSurvival));

    public double Of(double survival) => survival <= 0 ? 0 : Math.Exp(LogOf(Math.Log(survival)));
}

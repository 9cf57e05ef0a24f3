using Ogive.Calculation.Numerics.Sampling;
using Ogive.Calculation.Reserving.Claims.Regressions;

namespace Ogive.Calculation.Reserving.Claims.History;

/// <summary>Parameters that the data could as well have come from.</summary>
/// <param name="Coefficients">Those of all the model's regressions, in their order.</param>
internal readonly record struct ModelDraw(Clock Clock, float[] Coefficients);

/// <summary>A model, and draws of its parameters.</summary>
internal sealed record ModelDraws(HistoryModel Model, ModelDraw[] Draws)
{
    private const int ResampledClocks = 32;

    /// <summary>The fitted parameters, as the only draw.</summary>
    public static ModelDraws Fitted(HistoryModel model) =>
        new(model, [new(model.Timing.Clock, CoefficientsOf(model, fit => fit))]);

    /// <summary>They come in antithetic pairs.</summary>
    public static ModelDraws Of(HistoryModel model, int count, long seed, CancellationToken cancellation)
    {
        // The streams from 0 up belong to the chunks of the simulation.
        RandomSource weights = new(seed, -1);
        Clock[] clocks = model.Timing.Delays is { } delays
            ? [.. Enumerable.Range(0, ResampledClocks).Select(_ => delays.Resample(weights, cancellation))]
            : [model.Timing.Clock];
        return new(model, [.. Enumerable.Range(0, count).Select(DrawOne)]);

        ModelDraw DrawOne(int index)
        {
            (RandomSource random, int sign) = (new(seed, -2 - (index / 2)), index % 2 == 0 ? 1 : -1);
            return new(clocks[index / 2 % clocks.Length], CoefficientsOf(model, fit => fit.Draw(random, sign)));
        }
    }

    private static float[] CoefficientsOf(HistoryModel model, Func<Regression, Regression> draw) =>
        [.. model.Regressions.SelectMany(part => draw(part.Fit).Coefficients).Select(value => (float)value)];
}

using System.Runtime.Intrinsics;
using Ogive.Calculation.Numerics.Sampling;
using static Ogive.Calculation.Numerics.SingleMath;

namespace Ogive.Calculation.Reserving.Claims.History;

/// <summary>Draws the amounts of events whose times and kinds are written, and learns from them.</summary>
internal sealed class NextPayments(
    SizeModel model, RegressionColumns size, RegressionColumns correction, Columns paths, Columns features)
{
    private readonly Columns _uniforms = new(1);
    private readonly bool _isLognormal = model.Scatter.IsLognormal;

    public void Draw(RandomSource random)
    {
        Span<Vector512<float>> regressions = size.At(features);
        random.FillNormal(1, paths.Vectors(PathColumn.Scatter));
        model.Filter.Step(paths);
        for (int i = 0; i < Columns.Length; i++)
        {
            Columns.Row path = paths.At(i);
            Vector512<float> deviation = path[PathColumn.Deviation];
            path[PathColumn.Scatter] = deviation * (path[PathColumn.Scatter] - (deviation * 0.5f));
            Vector512<float> forecast = regressions[i] + (path[PathColumn.Loading] * path[PathColumn.Level]);
            FeatureWriter.WriteSize(forecast, features.At(i));
        }

        if (!_isLognormal)
        {
            Resample(random);
        }

        Pay(correction.At(features));
    }

    private void Resample(RandomSource random)
    {
        random.FillUniform(_uniforms.Vectors(0));
        ReadOnlySpan<float> kinds = paths[PathColumn.Kind], events = paths[PathColumn.Events], uniforms = _uniforms[0];
        Span<float> scatter = paths[PathColumn.Scatter];
        for (int slot = 0; slot < Columns.Slots; slot++)
        {
            int group = Scatter.GroupOf(
                (PaymentKind)float.ConvertToIntegerNative<int>(kinds[slot]),
                float.ConvertToIntegerNative<int>(events[slot]));
            if (model.Scatter.LogRatiosOf(group) is { } ratios)
            {
                int index = float.ConvertToIntegerNative<int>(uniforms[slot] * ratios.Length);
                scatter[slot] = (float)ratios[Math.Min(index, ratios.Length - 1)];
            }
        }
    }

    // As SizeModel.LogMean and FilterStep.After.
    private void Pay(ReadOnlySpan<Vector512<float>> corrections)
    {
        Vector512<float> largest = Spread(model.LargestCorrection), ceiling = Spread(model.Ceiling);
        Vector512<float> persistence = Spread(model.Filter.Persistence);
        Span<Vector512<float>> forecasts = features.Vectors(Feature.Size);
        for (int i = 0; i < Columns.Length; i++)
        {
            Columns.Row path = paths.At(i);
            Vector512<float> deviation = path[PathColumn.Deviation];
            Vector512<float> logMean =
                forecasts[i] + (deviation * deviation * 0.5f) + Vector512.MinNative(corrections[i], largest);
            Vector512<float> log = Vector512.MinNative(logMean, ceiling) + path[PathColumn.Scatter];
            Vector512<float> error = log - forecasts[i];
            path[PathColumn.Level] = persistence * (path[PathColumn.Level] + (path[PathColumn.Gain] * error));
            path[PathColumn.Innovation] = error / deviation;

            Vector512<float> amount = Exp(log);
            amount = Vector512.ConditionalSelect(path.Is(PaymentKind.Recovery), -amount, amount);
            path[PathColumn.Amount] = Vector512.ConditionalSelect(path.Is(PaymentKind.None), default, amount);
        }
    }
}

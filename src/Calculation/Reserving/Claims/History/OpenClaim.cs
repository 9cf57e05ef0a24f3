using System.Numerics.Tensors;
using Ogive.Calculation.Reserving.Data;

namespace Ogive.Calculation.Reserving.Claims.History;

/// <summary>An open claim as the model sees it, ready to be run to its end any number of times.</summary>
internal sealed class OpenClaim
{
    private readonly PathStart _start;
    private readonly float[] _sensitivity;
    private readonly float _levelWithoutRegression;

    /// <param name="age">The claim's age, which none of its payments may be beyond.</param>
    public OpenClaim(HistoryModel model, Claim claim, double age)
    {
        Span<double> features = stackalloc double[model.Writer.Count];
        Span<double> sensitivity = stackalloc double[model.Sizes.Size.Terms.Length];
        (ClaimState state, Finished) =
            model.IsAtMaxDelay(age) ? (default, 1) : model.Replay(claim, age, features, sensitivity);
        _levelWithoutRegression =
            (float)(state.Level.Mean + TensorPrimitives.Dot<double>(sensitivity, model.Sizes.Size.Coefficients));

        double waitingAt = state.Age < age ? EventTable.LastRecorded(age, state.Age, model.TimeStep) : state.Age;
        double waited = model.Timing.Clock.Waited(state.Events, state.Age, waitingAt);
        _start = new PathStart(state, model.Writer.MeanAge, features[Feature.Reported], waited, age);
        LatestClosing = ((model.SettledBy - claim.Reported + (model.TimeStep / 2)) / model.Writer.MeanAge)
            ?? double.PositiveInfinity;
        (Covariates, _sensitivity) = (Rounded(features[Feature.Count..]), Rounded(sensitivity));
    }

    public ref readonly PathStart Start => ref _start;

    /// <summary>The features of its covariates.</summary>
    public float[] Covariates { get; }

    /// <summary>The probability that it has made its last payment and only waits to be closed.</summary>
    public double Finished { get; }

    /// <summary>In mean ages: that by which it must close, or it would not be in the data.</summary>
    public double LatestClosing { get; }

    /// <summary>Other coefficients would have read another level from the same payments.</summary>
    public float LevelUnder(ModelDraw draw) =>
        _levelWithoutRegression - TensorPrimitives.Dot(_sensitivity, draw.Coefficients.AsSpan(0, _sensitivity.Length));

    private static float[] Rounded(ReadOnlySpan<double> values)
    {
        float[] rounded = new float[values.Length];
        TensorPrimitives.ConvertTruncating<double, float>(values, rounded);
        return rounded;
    }
}

using Ogive.Calculation.Reserving.Claims.History;
using Ogive.Calculation.Reserving.Claims.Regressions;
using Ogive.Calculation.Reserving.Data;

namespace Ogive.Calculation.Tests.Reserving.Claims;

/// <summary>
/// Runs a claim off one event at a time, in double precision, from the features and hazards that the model was fitted
/// with. It finds each wait by bisection.
/// </summary>
internal sealed class PlainPaths(HistoryModel model, Random random)
{
    private readonly double[] _features = new double[model.Writer.Count];

    /// <summary>Each payment, by its time after the valuation.</summary>
    public List<Payment> RunOff(Claim claim, double claimAge)
    {
        (ClaimState state, double finished) =
            model.Replay(claim, claimAge, _features, new double[model.Sizes.Size.Terms.Length]);
        List<Payment> payments = [];
        for (bool closes = random.NextDouble() < finished; !closes;)
        {
            model.Writer.WritePast(state, _features);
            double age = NextAge(state, claimAge);
            model.Writer.WriteTime(age, age - state.Age, _features);
            closes = Closes(state, age);
            PaymentKind kind = KindOf(state, closes);
            payments.Add(new(age - claimAge, kind == PaymentKind.None ? 0 : Pay(kind, ref state)));
            state.Pass(age, kind, _features);
        }

        return payments;
    }

    private double NextAge(ClaimState state, double claimAge)
    {
        double speed = Math.Exp(Math.Clamp(model.Timing.Speed.At(_features), model.Timing.LeastLogSpeed, 20));
        double from = state.Age < claimAge ? EventTable.LastRecorded(claimAge, state.Age, model.TimeStep) : state.Age;
        double Exposure(double to) =>
            model.Timing.Clock.Exposure(new Wait(0, state.Events, state.Age, to, false, false));
        double wanted = Exposure(from) - (Math.Log(1 - random.NextDouble()) / speed);
        (double low, double high) = (from, from + 100);
        for (int halving = 0; halving < 24; halving++)
        {
            double middle = (low + high) / 2;
            (low, high) = Exposure(middle) < wanted ? (middle, high) : (low, middle);
        }

        double step = model.TimeStep;
        return Math.Min(step > 0 ? state.Age + (step * Math.Ceiling((high - state.Age) / step)) : high, model.MaxDelay);
    }

    private bool Closes(ClaimState state, double age)
    {
        double logOdds = model.Timing.Clock.ClosingLogOdds(state.Events, age - (model.TimeStep / 2))
            + model.Timing.Closing.At(_features);
        bool isBeyond = age > model.Writer.OldestEvent * (1 + 1e-8) || state.Events >= model.Writer.MostEvents;
        return model.IsAtMaxDelay(age) || Happens(isBeyond ? Math.Max(logOdds, model.AverageClosingLogOdds) : logOdds);
    }

    private PaymentKind KindOf(ClaimState state, bool closes)
    {
        _features[Feature.Closing] = closes ? 1 : 0;
        PaymentKind kind = closes && Happens(model.Kinds.WithoutPayment) ? PaymentKind.None
            : Happens(model.Kinds.Recovery) ? PaymentKind.Recovery
            : closes ? PaymentKind.Closing
            : state.MayBeLumpSum && Happens(model.Kinds.LumpSum) ? PaymentKind.LumpSum
            : PaymentKind.Interim;
        FeatureWriter.WriteKind(kind, closes, _features);
        return kind;
    }

    private double Pay(PaymentKind kind, ref ClaimState state)
    {
        SizeModel sizes = model.Sizes;
        FilterStep step = sizes.Filter.Step(kind, state.Events == 0, state.Level.Explained);
        double regression = sizes.Size.At(_features), forecast = regression + (step.Loading * state.Level.Mean);
        FeatureWriter.WriteSize(forecast, _features);
        double correction = Math.Min(sizes.Correction.At(_features), sizes.LargestCorrection);
        double log = Math.Min(forecast + (step.Deviation * step.Deviation / 2) + correction, sizes.Ceiling);
        log += sizes.Scatter.LogRatiosOf(Scatter.GroupOf(kind, state.Events)) is { } ratios
            ? ratios[random.Next(ratios.Length)]
            : step.Deviation * (MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1) - (step.Deviation / 2));
        state.Level = step.After(state.Level, log - regression);
        return (kind == PaymentKind.Recovery ? -1 : 1) * Math.Exp(sizes.Centre + log);
    }

    private bool Happens(Regression? chance) => chance is not null && Happens(chance.At(_features));

    private bool Happens(double logOdds) => random.NextDouble() < 1 / (1 + Math.Exp(-logOdds));
}

using Ogive.Calculation.Estimation;
using Ogive.Calculation.Reserving.Claims.Regressions;

namespace Ogive.Calculation.Reserving.Claims.History;

/// <summary>What is paid at an event: three logistic regressions, each null where its kind was never seen.</summary>
/// <param name="WithoutPayment">That a closing comes without a payment.</param>
/// <param name="Recovery">That a payment is negative.</param>
/// <param name="LumpSum">That an interim payment after the first is a lump sum.</param>
internal sealed record KindModel(Regression? WithoutPayment, Regression? Recovery, Regression? LumpSum)
{
    public static KindModel Fit(EventTable table, GivenTerms? given, CancellationToken cancellation)
    {
        return new KindModel(
            Chance(ModelPart.ClosingWithoutPayment, PaymentKind.None, spell => spell.End.Closes),
            Chance(ModelPart.Recovery, PaymentKind.Recovery, spell => spell.Pays),
            Chance(
                ModelPart.LumpSum,
                PaymentKind.LumpSum,
                spell => spell.MayBeLumpSum && spell.End.Kind is PaymentKind.Interim or PaymentKind.LumpSum));

        Regression? Chance(ModelPart part, PaymentKind kind, Func<Spell, bool> couldBe)
        {
            Observation[] events =
            [
                .. table.RowsWhere(couldBe)
                    .Select(row => new Observation(row, table.Spells[row].End.Kind == kind ? 1 : 0)),
            ];
            TermSearch search =
                table.SearchAmong(GivenTerms.FeaturesOf(part)) with { Given = given?.For(part, table.Writer) };
            bool happens = search.Given is { } terms ? terms.Terms.Length > 0 : events.Any(one => one.Value > 0);
            if (!happens)
            {
                return null;
            }

            // Where it always happened, half a counter-example keeps the constant and its error finite.
            Observation[] guarded = events.Length > 0 && events.All(one => one.Value > 0)
                ? [.. events, events[0] with { Value = 0, Weight = 0.5 }]
                : events;
            return new Glm(Response.Logistic, table.Columns, guarded, cancellation).Search(search);
        }
    }

    /// <summary>The logarithm of the probability that a payment is of its kind, which this writes.</summary>
    public double LogProbability(ClaimEvent payment, bool mayBeLumpSum, Span<double> features)
    {
        FeatureWriter.WriteKind(payment.Kind, payment.Closes, features);
        bool isRecovery = payment.Kind == PaymentKind.Recovery;
        bool couldBeLumpSum = mayBeLumpSum && !isRecovery && !payment.Closes;
        return LogChance(payment.Closes ? WithoutPayment : null, false, features)
            + LogChance(Recovery, isRecovery, features)
            + LogChance(couldBeLumpSum ? LumpSum : null, payment.Kind == PaymentKind.LumpSum, features);
    }

    private static double LogChance(Regression? chance, bool happened, ReadOnlySpan<double> features) =>
        chance is null ? 0 : -Numerics.Elementary.Log1pExp((happened ? -1 : 1) * chance.At(features));
}

namespace Ogive.Calculation.Reserving.Claims.History;

/// <summary>Says in words what structure was chosen.</summary>
internal static class HistoryFindings
{
    public static IEnumerable<string> Of(HistoryModel model, HistoryFit fit)
    {
        yield return model.Timing.Clock switch
        {
            WaitClock { Credibility: < double.PositiveInfinity and var constant } =>
                "Each payment starts a new wait, and a claim keeps its pace: after n waits, their mean has the "
                + $"credibility n / (n + {constant}).",
            WaitClock => "Each payment starts a new wait, with the same pace for all claims.",
            _ => "A claim has a number of payments, whose delays from its report are independent.",
        };
        yield return Dependence("A payment's size", fit, ModelPart.Size, ModelPart.SizeCorrection);
        yield return Dependence("Beyond that timing, a claim's speed", fit, ModelPart.Speed);
        yield return Dependence("Beyond that timing, whether an event closes its claim", fit, ModelPart.Closing);
        yield return fit.Inflation == 0
            ? "No calendar trend was found in the payments, so the reserve holds no future inflation."
            : $"Payments change by {fit.Inflation:0.0#%} in a unit of calendar time, and the reserve continues that.";
        yield return model.Sizes.Scatter.IsLognormal
            ? "Payments scatter lognormally about their expected amounts."
            : "Payments do not scatter lognormally, so their observed ratios of actual to expected are resampled.";
        foreach (string finding in Particulars(model))
        {
            yield return finding;
        }
    }

    private static IEnumerable<string> Particulars(HistoryModel model)
    {
        if (model.Sizes.Filter.Persistence < 1)
        {
            yield return $"A claim's level fades by a factor of {model.Sizes.Filter.Persistence:F3} from one payment "
                + "to the next.";
        }

        if (model.Kinds.LumpSum is not null)
        {
            yield return $"A payment above {model.LumpSumRatio} times the claim's earlier ones is a kind of its "
                + "own: a lump sum.";
        }

        if (model.Kinds.WithoutPayment is not null)
        {
            yield return "Some claims close without a payment.";
        }

        if (model.Kinds.Recovery is not null)
        {
            yield return "Some payments are recoveries, and the reserve is net of future ones.";
        }

        if (model.Lag.Longest > 0)
        {
            yield return $"Files close up to {model.Lag.Longest:G3} after the last payment, so a claim paid since then "
                + "may be finished.";
        }

        if (model.TimeStep > 0)
        {
            yield return $"Times are recorded in steps of {model.TimeStep:G3}.";
        }
    }

    private static string Dependence(string subject, HistoryFit fit, params ModelPart[] parts)
    {
        string[] features =
        [
            .. fit.Model.Terms.Where(term => parts.Contains(term.Part) && term.Coefficient != 0)
                .SelectMany(term => term.Name.Split(FeatureWriter.Times))
                .Where(name => name != Feature.NameOf(Feature.One))
                .Distinct(),
        ];
        string causes = features.Length > 0 ? string.Join(", ", features) : "nothing that was tried";
        return $"{subject} depends on {causes}.";
    }
}

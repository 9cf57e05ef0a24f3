namespace Ogive.Calculation.Aggregate.Approximations;

/// <summary>Refuses a model that lacks the moments that an approximation is built from.</summary>
internal static class MomentsNeeded
{
    public static AggregateModel Variance(
        AggregateModel model) => model.Moments.Variance is > 0 and < double.PositiveInfinity
        ? model
        : throw Refusal("a finite variance above 0", model.Moments.Variance);

    public static AggregateModel Skewness(AggregateModel model) =>
        Variance(model).Moments.Skewness is > 1e-5 and < double.PositiveInfinity
            ? model
            : throw Refusal("a finite skewness above 0.00001", model.Moments.Skewness);

    private static UnanswerableException Refusal(string needed, double found) => new(
        "methodNotApplicable",
        $"This approximation needs {needed}, and the model's is {found:G6}. Use the method auto.");
}

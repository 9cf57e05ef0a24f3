using FluentValidation;
using Ogive.Api.Features.Shared;
using Ogive.Contracts;
using static Ogive.Api.Features.Triangles.TriangleLimits;
using static Ogive.Contracts.TriangleMethodType;

namespace Ogive.Api.Features.Triangles;

/// <summary>The rules on a method's options that hold whatever the triangle.</summary>
internal abstract class TriangleOptionsValidator<TMethod> : AbstractValidator<TMethod>
    where TMethod : TriangleOptions
{
    private static readonly TriangleMethodType[] ByFactors =
        [ChainLadder, Mack, Bootstrap, BornhuetterFerguson, Benktander, CapeCod];

    /// <param name="typeOf">Null for a method that is not for triangles, and so takes none of these options.</param>
    protected TriangleOptionsValidator(Func<TMethod, TriangleMethodType?> typeOf)
    {
        IRuleBuilderOptions<TMethod, TValue> For<TValue>(
            System.Linq.Expressions.Expression<Func<TMethod, TValue>> option, params TriangleMethodType[] types) =>
            RuleFor(option).OnlyIf(
                method => typeOf(method) is { } type && types.Contains(type),
                $"to the triangle method{(types.Length > 1 ? "s" : "")} {string.Join(", ", types.Select(NameOf))}");

        For(method => method.Average, ByFactors);
        For(method => method.LastPeriods, [.. ByFactors, Glm, Munich]).Positive();
        For(method => method.Exclude, [.. ByFactors, Glm, Munich]).Counted(0, MostExclusions)
            .Each(exclusion => exclusion is { Origin: null, Development: null, DiagonalsAgo: null }
                ? "Must give an origin, a development or diagonalsAgo."
                : null);
        For(method => method.Factors, ByFactors)
            .Each(f => f is null or (>= 1e-6 and <= 1e12) ? null : $"Must be from 1e-6 to 1e12, but is {f}.");
        For(method => method.Tail, [.. ByFactors, Glm, Separation, Munich])
            .Must(tail => tail?.Factor is null or (>= 0.1 and <= 1000))
            .WithMessage((_, tail) => $"Must be from 0.1 to 1,000, but is {tail!.Factor}. For 5% more, write 1.05.");
        For(method => method.LastSigma, Mack, Munich);
        For(method => method.Family, Glm);
        For(method => method.Premiums, BornhuetterFerguson, Benktander, CapeCod).Counted(1, MostOrigins);
        For(method => method.LossRatio, BornhuetterFerguson, Benktander).Between(0, LargestAmount)
            .Must((method, ratio) => ratio is not null || method.LossRatios is not null
                || typeOf(method) is not (BornhuetterFerguson or Benktander))
            .WithMessage("Is required: the expected ultimate over the premium. The method capeCod estimates it.");
        For(method => method.LossRatios, BornhuetterFerguson, Benktander).Counted(1, MostOrigins)
            .OnlyIf(method => method.LossRatio is null, "in place of lossRatio");
        For(method => method.Simulations, Bootstrap).Between(2, MostSimulations);
        For(method => method.Seed, Bootstrap);
        For(method => method.Growth, Clark);
        For(method => method.Incurred, Munich);
        For(method => method.ClaimCounts, Separation).Counted(1, MostOrigins);
        For(method => method.FutureInflation, Separation).Satisfies(
            rate => rate is > -1 and <= 2, "an annual rate above -1 and at most 2 (5% is 0.05)");
    }

    private static string NameOf(TriangleMethodType type) =>
        System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(type.ToString());
}

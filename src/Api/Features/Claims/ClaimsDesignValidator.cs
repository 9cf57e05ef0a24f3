using FluentValidation;
using Ogive.Api.Features.CorrelatedSums;
using Ogive.Api.Features.Shared;
using Ogive.Contracts;

namespace Ogive.Api.Features.Claims;

internal sealed class ClaimsDesignValidator : AbstractValidator<ClaimsDesign>
{
    private const int MostKinds = 20;

    public ClaimsDesignValidator()
    {
        RuleFor(design => design.Span).Between(1e-6, 1e9);
        RuleFor(design => design.Count).ValidBy(FrequencyValidator.Instance);
        RuleFor(design => design.Payments)
            .ValidBy(PaymentsValidator.Instance)
            .OnlyIf(design => design.Groups is null, "without groups");
        RuleFor(design => design.Groups).Counted(1, MostKinds)
            .Must(groups => groups is null || groups.DistinctBy(group => group.Name).Count() == groups.Count)
            .WithMessage("Two groups have the same name.");
        RuleForEach(design => design.Groups)
            .ChildRules(group =>
            {
                group.RuleFor(one => one.Name).Length(1, ClaimLimits.LongestText);
                group.RuleFor(one => one.Weight).Between(1e-9, 1e9);
                group.RuleFor(one => one.Payments).SetValidator(PaymentsValidator.Instance);
            })
            .When(design => design.Groups?.Count <= MostKinds);
        RuleFor(design => design.Delay).ValidBy(SeverityValidator.Instance);
        RuleFor(design => design.ReportingDelay).ValidBy(SeverityValidator.Instance);
        RuleFor(design => design.ClosingDelay).ValidBy(SeverityValidator.Instance);
        RuleFor(design => design.ClosingFactor).Between(1e-3, 1e3);
        RuleFor(design => design.DelayPower).Between(-5, 5);
        RuleFor(design => design.Inflation).Between(-0.9, 10);
        RuleFor(design => design.NoPaymentProbability).Between(0, 1);
        RuleFor(design => design.RecoveryProbability).Between(0, 1);
    }

    public static ClaimsDesignValidator Instance { get; } = new();
}

internal sealed class ClaimsSimulationValidator : AbstractValidator<ClaimsSimulationRequest>
{
    public ClaimsSimulationValidator()
    {
        Include(ClaimsDesignValidator.Instance);
        RuleFor(request => request.Claims).Between(1, ClaimLimits.MostGeneratedClaims);
        RuleFor(request => request.Valuation).Duration();
    }
}

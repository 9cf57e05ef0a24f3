using FluentValidation;
using Ogive.Api.Features.Fits;
using Ogive.Api.Features.Shared;
using Ogive.Contracts;

namespace Ogive.Api.Features.Extremes;

internal sealed class ExceedanceFitValidator : AbstractValidator<ExceedanceFitRequest>
{
    private const int LongestName = 200;
    private const int MostFaults = 5;

    public ExceedanceFitValidator()
    {
        Claims(RuleFor(request => request.Reference));
        Claims(RuleFor(request => request.Candidate));
        RuleFor(request => request.Candidate)
            .Must((request, claims) => !(claims?.Count + request.Reference?.Count > FitLimits.MostClaims))
            .WithMessage($"The two portfolios may have at most {FitLimits.MostClaims:N0} claims together.");
        Name(RuleFor(request => request.ReferenceName));
        Name(RuleFor(request => request.CandidateName));
        Day(RuleFor(request => request.From));
        Day(RuleFor(request => request.To))
            .Must((request, to) => !(to < request.From)).WithMessage("Must not be before 'from'.");
        RuleFor(request => request.Periods).Between(1, ExceedancesValidator.MostPeriods);
        RuleFor(request => request.MaxCount).Between(0, ExceedancesValidator.LargestMaxCount);
        RuleFor(request => request.Families).Counted(1, Enum.GetValues<SeverityFitFamily>().Length);
        RuleFor(request => request.FrequencyFamilies).Counted(1, Enum.GetValues<FrequencyFitFamily>().Length);
        RuleFor(request => request.Threshold).Between(FitLimits.SmallestAmount, FitLimits.LargestAmount)
            .Must((request, given) =>
                given is not null || request.Families?.Contains(SeverityFitFamily.Spliced) != true)
            .WithMessage("Is required for a spliced fit: the amount above which the tail begins.");
    }

    /// <summary>What is wrong with a claim's amount, as the rest of a sentence; or null.</summary>
    public static string? AmountFault(ExceedanceFitRequest request, double amount) => amount switch
    {
        <= 0 when request.ExcludeNonPositive == true => null,
        <= 0 => $"is not above 0. {SeverityFitValidator.NilClaimAdvice}",
        _ => FitLimits.IsAmount(amount) ? null : "is not from 1e-30 to 1e30.",
    };

    /// <summary>The same for its date.</summary>
    public static string? DateFault(ExceedanceFitRequest request, DateOnly date) =>
        !FitLimits.IsDate(date) ? "is not from 1800 to 2199."
        : date < request.From || date > request.To ? "is outside the days from 'from' to 'to'."
        : null;

    private static void Name(IRuleBuilder<ExceedanceFitRequest, string?> rule) =>
        rule.Must(name => !(name?.Length > LongestName)).WithMessage($"May have at most {LongestName} characters.");

    private static IRuleBuilderOptions<ExceedanceFitRequest, DateOnly?> Day(
        IRuleBuilder<ExceedanceFitRequest, DateOnly?> rule) =>
        rule.Must(day => day is null || FitLimits.IsDate(day.Value)).WithMessage("Must be from 1800 to 2199.");

    private static void Claims(IRuleBuilder<ExceedanceFitRequest, IReadOnlyList<DatedClaim>?> rule) => rule
        .Must(claims => claims?.Any(claim => claim.Amount > 0) == true)
        .WithMessage("Needs at least one claim above 0, here or in a file.")
        .Custom((claims, context) =>
        {
            ExceedanceFitRequest request = context.InstanceToValidate;
            for (int i = 0, faults = 0; i < claims?.Count && faults < MostFaults; i++)
            {
                (string member, string? fault) = DateFault(request, claims[i].Date) is { } ofDate
                    ? ("date", ofDate)
                    : ("amount", AmountFault(request, claims[i].Amount));
                if (fault is not null)
                {
                    context.AddFailure($"{context.PropertyPath}[{i}].{member}", $"This {member} {fault}");
                    faults++;
                }
            }
        });
}

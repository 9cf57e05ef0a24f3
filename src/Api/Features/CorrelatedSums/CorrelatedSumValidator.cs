using FluentValidation;
using Ogive.Api.Features.Shared;
using Ogive.Contracts;

namespace Ogive.Api.Features.CorrelatedSums;

internal sealed class CorrelatedSumValidator : AbstractValidator<CorrelatedSumRequest>
{
    public CorrelatedSumValidator()
    {
        RuleFor(request => request.Count).SetValidator(FrequencyValidator.Instance);
        RuleFor(request => request.Payments).SetValidator(PaymentsValidator.Instance);
        RuleFor(request => request.Measures).ValidBy(MeasuresValidator.Instance);
        RuleFor(request => request.Tolerance).Tolerance()
            .OnlyIf(request => request.Method != CorrelatedSumMethod.MonteCarlo, "to methods other than monteCarlo");
        RuleFor(request => request.Simulations).Simulations()
            .OnlyIf(request => request.Method == CorrelatedSumMethod.MonteCarlo, "to the method monteCarlo");
        RuleFor(request => request.Seed).OnlyIf(
            request => request.Method is null or CorrelatedSumMethod.Auto or CorrelatedSumMethod.MonteCarlo,
            "to the methods auto and monteCarlo");
    }
}

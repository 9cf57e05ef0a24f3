using FluentValidation;
using Ogive.Contracts;

namespace Ogive.Api.Features.Shared;

internal sealed class CoverageValidator : AbstractValidator<Coverage>
{
    public CoverageValidator()
    {
        RuleFor(terms => terms.Deductible).Between(0, 1e100);
        RuleFor(terms => terms.Limit).Between(1e-100, 1e100);
        RuleFor(terms => terms.Coinsurance)
            .Satisfies(share => share is >= 1e-9 and <= 1, "above 0 and at most 1 (0.8 for 80%)");
        RuleFor(terms => terms.Inflation)
            .Satisfies(rate => rate is > -1 and <= 1000, "above -1 and at most 1,000 (0.05 for 5%)");
    }

    public static CoverageValidator Instance { get; } = new();
}

using FluentValidation;
using Ogive.Api.Features.Shared;
using Ogive.Calculation.CorrelatedSums;
using Ogive.Contracts;

namespace Ogive.Api.Features.CorrelatedSums;

internal sealed class CorrelatedSumFitValidator : AbstractValidator<CorrelatedSumFitRequest>
{
    private const int MostFaults = 5;

    public CorrelatedSumFitValidator() => RuleFor(request => request.Claims)
        .Cascade(CascadeMode.Stop)
        .NotNull().WithMessage("Is required, unless a file holds the payments.")
        .Counted(1, SumLimits.MostClaims)
        .Must(claims => claims!.Sum(claim => claim.Count) <= SumLimits.MostPayments)
        .WithMessage($"Must have at most {SumLimits.MostPayments:N0} payments in all.")
        .Custom((claims, context) =>
        {
            foreach ((string place, string fault) in Faults(claims!).Take(MostFaults))
            {
                context.AddFailure(context.PropertyPath + place, fault);
            }
        });

    public static bool IsAmount(double amount) => amount is >= SumLimits.SmallestAmount and <= SumLimits.LargestAmount;

    private static IEnumerable<(string Place, string Fault)> Faults(IReadOnlyList<IReadOnlyList<double>> claims)
    {
        for (int i = 0; i < claims.Count; i++)
        {
            if (claims[i].Count > PaymentModel.MostPayments)
            {
                yield return (
                    $"[{i}]", $"Must have at most {PaymentModel.MostPayments} payments, but has {claims[i].Count:N0}.");
            }

            for (int j = 0; j < claims[i].Count; j++)
            {
                if (!IsAmount(claims[i][j]))
                {
                    yield return ($"[{i}][{j}]", claims[i][j] > 0
                        ? $"Must be from 1e-30 to 1e30, but is {claims[i][j]}."
                        : $"Must be above 0, but is {claims[i][j]}. Leave out zeros, and net recoveries off.");
                }
            }
        }
    }
}

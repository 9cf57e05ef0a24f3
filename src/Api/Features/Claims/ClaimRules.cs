using FluentValidation;
using FluentValidation.Results;
using Ogive.Api.Features.Shared;
using Ogive.Api.Http;
using Ogive.Contracts;

namespace Ogive.Api.Features.Claims;

/// <summary>What a claim history must satisfy, on every route that takes one. A fault names its claim.</summary>
internal static class ClaimRules
{
    private const int MostFaults = 10;

    public static void History<T>(this IRuleBuilder<T, IReadOnlyList<ClaimRecord>?> rule) => rule
        .Counted(1, ClaimLimits.MostClaims)
        .Custom((claims, context) =>
        {
            foreach (string excess in Excesses(claims ?? []))
            {
                context.AddFailure(excess);
            }

            foreach ((string path, string message) in Faults(claims ?? []).Take(MostFaults))
            {
                context.AddFailure(new ValidationFailure(context.PropertyPath + path, message));
            }
        });

    /// <summary>The names to use must be among those given, and not too many.</summary>
    public static void CovariatesOf<T>(
        this IRuleBuilder<T, IReadOnlyList<string>?> rule,
        Func<T, IEnumerable<IReadOnlyDictionary<string, string>?>?> values) =>
        rule.Custom((names, context) =>
        {
            string[] given =
                [.. (values(context.InstanceToValidate) ?? []).SelectMany(one => one?.Keys ?? []).Distinct()];
            if ((names?.Count ?? given.Length) > ClaimLimits.MostCovariates)
            {
                context.AddFailure($"At most {ClaimLimits.MostCovariates} covariates can be used. List them here.");
            }
            else if (names?.Except(given).FirstOrDefault() is { } unknown)
            {
                string help = given.Length > 0 ? Spelling.Suggest(unknown, [.. given.Take(100)]) : "";
                context.AddFailure($"No claim has the covariate '{Spelling.Shorten(unknown)}'. {help}".TrimEnd());
            }
        });

    /// <summary>What is wrong with a time, given another of the same request.</summary>
    public static string? TimeFault(TimePoint? time, TimePoint? example) => (time, example) switch
    {
        ({ Date: null }, { Date: not null }) => $"{time} is a number, but other times are dates. Use one or the other.",
        ({ Date: not null }, { Date: null }) => $"{time} is a date, but other times are numbers. Use one or the other.",
        ({ Number: var number }, _) when number != 0 && Math.Abs(number) is > ClaimLimits.LargestTime or < 1e-100 =>
            $"A time must be 0, or from 1e-100 to {ClaimLimits.LargestTime:G1} in size, but is {number}.",
        _ => null,
    };

    public static void TimeLike<T>(this IRuleBuilder<T, TimePoint?> rule, Func<T, TimePoint?> example) => rule
        .Must((request, time) => TimeFault(time, example(request)) is null)
        .WithMessage((request, time) => TimeFault(time, example(request)));

    public static string? AmountFault(double amount) =>
        amount == 0 || Math.Abs(amount) is >= ClaimLimits.SmallestAmount and <= ClaimLimits.LargestAmount
            ? null
            : $"An amount must be 0, or from {ClaimLimits.SmallestAmount} to {ClaimLimits.LargestAmount} in size, but "
                + $"is {amount}.";

    /// <summary>A length of time, such as a period.</summary>
    public static IRuleBuilderOptions<T, double?> Duration<T>(this IRuleBuilder<T, double?> rule) =>
        rule.Between(1e-9, ClaimLimits.LargestTime);

    private static IEnumerable<string> Excesses(IReadOnlyList<ClaimRecord> claims)
    {
        (int payments, int estimates, int values) = (0, 0, 0);
        foreach (ClaimRecord claim in claims)
        {
            payments += claim.Payments?.Count ?? 0;
            estimates += claim.Estimates?.Count ?? 0;
            values += claim.Covariates?.Count ?? 0;
        }

        (int Count, int Most, string Name)[] totals =
        [
            (payments, ClaimLimits.MostPayments, "payments"),
            (estimates, ClaimLimits.MostEstimates, "estimates"),
            (values, ClaimLimits.MostCovariateValues, "covariate values"),
        ];
        return totals.Where(total => total.Count > total.Most)
            .Select(total => $"May have at most {total.Most:N0} {total.Name} in all.");
    }

    private static IEnumerable<(string Path, string Message)> Faults(IReadOnlyList<ClaimRecord> claims)
    {
        Dictionary<string, int> places = new(claims.Count);
        foreach ((int i, ClaimRecord claim) in claims.Index())
        {
            string id = claim.IdAt(i);
            (string Field, string Message)? fault = places.TryAdd(id, i)
                ? FaultOf(claim, claims[0].Reported)
                : ("id", $"claims[{places[id]}] has this id too. Give each claim once, with all its payments.");
            if (fault is var (field, message))
            {
                yield return ($"[{i}].{field}", $"Claim '{Spelling.Shorten(id)}': {message}");
            }
        }
    }

    private static (string Field, string Message)? FaultOf(ClaimRecord claim, TimePoint example)
    {
        double reported = claim.Reported.ToTime();
        return claim switch
        {
            { Id.Length: > ClaimLimits.LongestText } => ("id", $"An id may have {ClaimLimits.LongestText} characters."),
            { Covariates: { } values } when values.Any(IsTooLong) =>
                ("covariates", $"A name or a value may have {ClaimLimits.LongestText} characters."),
            { Payments.Count: > ClaimLimits.MostPaymentsOfClaim } =>
                ("payments", $"A claim may have {ClaimLimits.MostPaymentsOfClaim:N0} payments."),
            _ when TimeFault(claim.Reported, example) is { } fault => ("reported", fault),
            _ when TimeFault(claim.Occurred, example) is { } fault => ("occurred", fault),
            _ when TimeFault(claim.Settled, example) is { } fault => ("settled", fault),
            _ when TimeFault(claim.Inception, example) is { } fault => ("inception", fault),
            _ when claim.Inception?.ToTime() > reported =>
                ("inception", $"Its policy began at {claim.Inception}, after its report at {claim.Reported}."),
            _ when claim.Occurred?.ToTime() > reported =>
                ("occurred", $"It occurred at {claim.Occurred}, after its report at {claim.Reported}."),
            _ when claim.Settled?.ToTime() < reported =>
                ("settled", $"It is settled at {claim.Settled}, before its report at {claim.Reported}."),
            _ => claim.Payments?.Select((payment, k) => FaultOf(payment, k, claim))
                .FirstOrDefault(fault => fault is not null) ?? FaultOfEstimates(claim),
        };
    }

    private static (string Field, string Message)? FaultOfEstimates(ClaimRecord claim)
    {
        return claim.Estimates?.Select(FaultOfOne).FirstOrDefault(fault => fault is not null);

        (string, string)? FaultOfOne(CaseEstimate estimate, int place) => estimate switch
        {
            _ when TimeFault(estimate.Time, claim.Reported) is { } fault => ($"estimates[{place}].time", fault),
            _ when AmountFault(estimate.CaseReserve) is { } fault => ($"estimates[{place}].caseReserve", fault),
            _ when estimate.Time.ToTime() < claim.Reported.ToTime() => (
                $"estimates[{place}].time",
                $"It has an estimate at {estimate.Time}, before its report at {claim.Reported}."),
            _ => null,
        };
    }

    private static (string Field, string Message)? FaultOf(
        PaymentRecord payment, int place, ClaimRecord claim) => payment switch
        {
            _ when TimeFault(payment.Time, claim.Reported) is { } fault => ($"payments[{place}].time", fault),
            _ when AmountFault(payment.Amount) is { } fault => ($"payments[{place}].amount", fault),
            _ when payment.Time.ToTime() < claim.Reported.ToTime() => (
                $"payments[{place}].time",
                $"It has a payment at {payment.Time}, before its report at {claim.Reported}."),
            _ => null,
        };

    private static bool IsTooLong(KeyValuePair<string, string> covariate) =>
        Math.Max(covariate.Key.Length, covariate.Value.Length) > ClaimLimits.LongestText;
}

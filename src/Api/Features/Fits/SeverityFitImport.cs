using Ogive.Api.Files;
using Ogive.Api.Files.Tables;
using Ogive.Api.Hosting;
using Ogive.Contracts;

namespace Ogive.Api.Features.Fits;

internal sealed class SeverityFitImport : FileImport<SeverityFitRequest>
{
    public override string Description =>
        "A row for each claim, with its amount, and if need be whether it is censored.";

    protected override SeverityFitRequest Complete(SeverityFitRequest request, IReadOnlyList<Sheet> files)
    {
        RefuseBesideFile(request.Amounts, "amounts");
        RefuseBesideFile(request.Censored?.ForEach, "censored");
        RefuseBesideFile(request.Truncation?.ForEach, "truncation");
        FitRoles roles = new(request.Columns);
        Table table = Table.Read(files[0], roles.Amount, roles.Censored, roles.Limit, roles.Truncation);
        FitRoles.WarnOfUnused(table, roles.Date, roles.Count, roles.Exposure, roles.Weight);

        Column column = table[roles.Amount];
        double[] amounts = column.Amounts();
        column.Require(
            i => amounts[i] > 0 || request.ExcludeNonPositive == true,
            $"is not above 0. {SeverityFitValidator.NilClaimAdvice}");
        column.Require(i => amounts[i] <= 0 || FitLimits.IsAmount(amounts[i]), "is not from 1e-30 to 1e30.");

        PerClaim? censored = Censoring(request, table.Find(roles.Censored), table.Find(roles.Limit), amounts);
        PerClaim? truncation = Truncation(request, table.Find(roles.Truncation));
        column.Require(
            i => amounts[i] <= 0 || !(amounts[i] < truncation?.At(i)),
            "is below its truncation point. Give amounts before the deductible.");
        FitRoles.Suggest(table, censored is null, "limit", "limit", "policy limit");
        FitRoles.Suggest(table, truncation is null, "truncation", "deductible", "retention", "excess", "threshold");
        return request with { Amounts = amounts, Censored = censored, Truncation = truncation };
    }

    // An amount beyond its limit is cut back to it, since smaller claims were the only ones left uncensored.
    private static PerClaim? Censoring(SeverityFitRequest request, Column? flags, Column? limits, double[] amounts)
    {
        if ((flags ?? limits) is not { } source)
        {
            return request.Censored;
        }

        RefuseBoth(request.Censored, "censored", source);
        bool[] isCensored = flags?.Flags() ?? new bool[amounts.Length];
        double[] limit = limits?.OptionalNumbers() ?? [];
        for (int i = 0; i < limit.Length; i++)
        {
            if (limit[i] > 0 && amounts[i] >= limit[i])
            {
                (amounts[i], isCensored[i]) = (limit[i], true);
            }
        }

        return new PerClaim([.. isCensored.Select(flag => flag ? 1.0 : 0)]);
    }

    private static PerClaim? Truncation(SeverityFitRequest request, Column? column)
    {
        if (column is null)
        {
            return request.Truncation;
        }

        RefuseBoth(request.Truncation, "truncation", column);
        double[] points = column.OptionalNumbers();
        points.AsSpan().Replace(double.NaN, 0);
        column.Require(i => points[i] == 0 || FitLimits.IsAmount(points[i]), "is neither 0 nor from 1e-30 to 1e30.");
        return new PerClaim(points);
    }

    private static void RefuseBoth(PerClaim? given, string path, Column column)
    {
        if (given is not null)
        {
            throw RefusalException.Invalid(
                path, $"The file's column '{Spelling.Shorten(column.Header)}' gives this too. Remove one of them.");
        }
    }
}

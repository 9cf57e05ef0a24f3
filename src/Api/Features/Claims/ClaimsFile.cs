using Ogive.Api.Files;
using Ogive.Api.Files.Extracts;
using Ogive.Api.Files.Tables;
using Ogive.Api.Http;
using Ogive.Contracts;

namespace Ogive.Api.Features.Claims;

/// <summary>Reads a claims extract into claims, with its spare columns as their covariates.</summary>
internal static class ClaimsFile
{
    public const string Description =
        "A claims extract: a row for each payment, movement, typed transaction or snapshot, with the columns claim, "
        + "reported, settled or status, time and amount. Other columns are covariates, unless they record an outcome.";

    // With fewer open or closed claims than this, a column may tell them apart by chance.
    private const int FewestToCompare = 10;
    private const int MostValuesOfStatus = 3;

    /// <param name="covariates">
    /// The headers to take as covariates. Null for all that have one value in each claim, and record no outcome.
    /// </param>
    /// <param name="valuation">If it is a date, so are the file's times.</param>
    public static IReadOnlyList<ClaimRecord> Read(
        Sheet sheet, ClaimFileColumns? columns, IReadOnlyList<string>? covariates, TimePoint? valuation)
    {
        ClaimHistories claims = new(sheet, columns, valuation);
        if (claims.Count > ClaimLimits.MostClaims)
        {
            throw RefusalException.TooLarge(
                $"The file has {claims.Count:N0} claims, and the limit is {ClaimLimits.MostClaims:N0}.");
        }

        (string Name, string[] Values)[] taken = covariates is null
            ? Unasked(claims)
            : [.. Named(claims.Extract.Table, covariates).Select(named => (named.Name, Asked(claims, named.Column)))];
        if ((long)taken.Length * claims.Count > ClaimLimits.MostCovariateValues)
        {
            throw RefusalException.Invalid(
                "covariates",
                $"The claims may have {ClaimLimits.MostCovariateValues:N0} covariate values in all. List fewer.");
        }

        Dictionary<string, string>[]? ofClaims = taken.Length > 0 ? Shared(taken, claims.Count) : null;
        return WithCovariates(claims.Records, claims.Count, ofClaims);
    }

    // A method of its own, so that the list holds on to nothing else of the file.
    private static BuiltOnDemand<ClaimRecord> WithCovariates(
        ClaimRecords claims, int count, Dictionary<string, string>[]? covariates) =>
        new(count, i => claims[i] with { Covariates = covariates?[i] });

    /// <summary>The columns that a request names as covariates, under the names that it gives them.</summary>
    public static IEnumerable<(string Name, Column Column)> Named(Table table, IReadOnlyList<string> names) =>
        names.Distinct().Take(ClaimLimits.MostCovariates + 1).Select(name => (
            name,
            table.Columns.FirstOrDefault(column => column.Header.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw RefusalException.Invalid(
                    "covariates",
                    $"The file has no column '{Spelling.Shorten(name)}'. "
                    + Spelling.Suggest(name, [.. table.OtherColumns.Select(column => column.Header).Take(100)]))));

    // Claims with the same values share one dictionary, which is larger than the rest of a claim.
    private static Dictionary<string, string>[] Shared((string Name, string[] Values)[] covariates, int claims)
    {
        Dictionary<int, Dictionary<string, string>> known = new(EqualityComparer<int>.Create(
            (one, other) => covariates.All(covariate => covariate.Values[one] == covariate.Values[other]),
            claim => covariates.Aggregate(0, (hash, covariate) => HashCode.Combine(hash, covariate.Values[claim]))));
        return [.. Enumerable.Range(0, claims).Select(Of)];

        Dictionary<string, string> Of(int claim) => known.GetValueOrDefault(claim)
            ?? (known[claim] = covariates.ToDictionary(one => one.Name, one => one.Values[claim]));
    }

    private static string[] Asked(ClaimHistories claims, Column column) =>
        ValuesOf(claims.Extract.Claims, column, out int varying) is var values && varying < 0
            ? values
            : throw column.Fault(
                varying, "differs from an earlier row of the same claim. A covariate has one value for a claim.");

    private static (string, string[])[] Unasked(ClaimHistories claims)
    {
        ReadingLog log = claims.Extract.Table.Sheet.Log;
        List<(string Name, string[] Values)> taken = [];
        List<string> outcomes = [];
        foreach (Column column in claims.Extract.Table.OtherColumns.DistinctBy(column => column.Header)
            .TakeWhile(_ => taken.Count <= ClaimLimits.MostCovariates))
        {
            string[] values = ValuesOf(claims.Extract.Claims, column, out int varying);
            if (varying >= 0)
            {
                UnusedColumns.WarnOfVarying(log, column);
            }
            else if (new HeaderWords(column.Header).IsOutcome || TellsWhichAreOpen(claims, values))
            {
                outcomes.Add(column.Header);
            }
            else
            {
                taken.Add((column.Header, values));
            }
        }

        if (outcomes.Count > 0)
        {
            log.Warn(
                "outcomeColumnsIgnored",
                $"These columns seem to record how a claim turned out, and are not used: {Listed(outcomes)}. List one "
                + "in covariates only if it was known when the claim was reported.");
        }

        if (taken.Count > 0)
        {
            log.Warn(
                "columnsTakenAsCovariates",
                $"These columns are taken as covariates: {Listed(taken.Select(one => one.Name))}. One that was not "
                + "known when a claim was reported makes the reserve wrong: list the others in covariates.");
        }

        return [.. taken];

        static string Listed(IEnumerable<string> names) => string.Join(", ", names.Take(40).Select(Spelling.Shorten));
    }

    // A status under another name, or a column that is filled in only at the closing.
    private static bool TellsWhichAreOpen(ClaimHistories claims, string[] values)
    {
        ILookup<bool, string> byState = values.Index().ToLookup(one => claims.IsOpen(one.Index), one => one.Item);
        (HashSet<string> open, HashSet<string> closed) = ([.. byState[true]], [.. byState[false]]);
        return Math.Min(byState[true].Count(), byState[false].Count()) >= FewestToCompare
            && Math.Min(open.Count, closed.Count) <= MostValuesOfStatus && !open.Overlaps(closed);
    }

    /// <param name="varying">The first row that differs from an earlier one of its claim, or −1.</param>
    private static string[] ValuesOf(ClaimRows claims, Column column, out int varying)
    {
        string[] texts = column.Texts(), values = new string[claims.Count];
        varying = -1;
        for (int claim = 0; claim < values.Length; claim++)
        {
            values[claim] = "";
            foreach (int row in claims[claim])
            {
                values[claim] = values[claim].Length > 0 ? values[claim] : texts[row];
                varying = varying < 0 && texts[row].Length > 0 && texts[row] != values[claim] ? row : varying;
            }
        }

        return values;
    }
}

internal sealed class ClaimsReserveImport : FileImport<ClaimsReserveRequest>
{
    public override string Description => ClaimsFile.Description;

    protected override ClaimsReserveRequest Complete(ClaimsReserveRequest request, IReadOnlyList<Sheet> files)
    {
        RefuseBesideFile(request.Claims, "claims");
        return request with
        {
            Claims = ClaimsFile.Read(files[0], request.Columns, request.Covariates, request.Valuation),
        };
    }
}

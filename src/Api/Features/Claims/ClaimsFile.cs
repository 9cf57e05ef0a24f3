using Ogive.Api.Files;
using Ogive.Api.Files.Tables;
using Ogive.Api.Hosting;
using Ogive.Contracts;

namespace Ogive.Api.Features.Claims;

/// <summary>
/// Reads claims from a table with a row for each payment. A claim without one has a row without an amount.
/// </summary>
internal sealed class ClaimsFile
{
    public const string Description =
        "A row for each payment, with the columns claim, reported, settled, time and amount, and optionally occurred. "
        + "Other columns are covariates. A claim without payments has one row with no amount.";

    private readonly Table _table;
    private readonly Column? _ids;
    private readonly TimeColumn? _occurred;
    private readonly TimeColumn _reported;
    private readonly TimeColumn? _settled;
    private readonly TimeColumn _times;
    private readonly double[] _amounts;

    private ClaimsFile(Sheet sheet, ClaimFileColumns? columns, TimePoint? valuation)
    {
        var roles = ClaimRoles.Of(columns);
        _table = Table.Read(
            sheet, roles.Claim, roles.Occurred, roles.Reported, roles.Settled, roles.Time, roles.Amount);
        bool asDates = valuation?.Date is not null || _table[roles.Reported].HoldsDates;
        _ids = _table.Find(roles.Claim);
        _occurred = TimeColumn.Of(_table.Find(roles.Occurred), asDates);
        _reported = TimeColumn.Of(_table[roles.Reported], asDates)!;
        _settled = TimeColumn.Of(_table.Find(roles.Settled), asDates);
        _times = TimeColumn.Of(_table.Find(roles.Time), asDates) ?? _settled ?? throw RefusalException.Invalid(
            "columns.time", "No column is recognised as the time of payment. Name its header here.");
        _amounts = _table[roles.Amount].OptionalNumbers();
        _times.Column.Require(row => _times[row] is not null || !HasPayment(row), "has no time for the row's amount.");
        if (_table.Find(roles.Time) is not null)
        {
            _table[roles.Amount].Require(
                row => _times[row] is null || !double.IsNaN(_amounts[row]), "has no amount for the row's time.");
        }

        if (_ids is null)
        {
            sheet.Log.Warn("rowsTakenAsClaims", "No column is recognised as the claim's id, so each row is a claim.");
        }
    }

    /// <param name="covariates">
    /// The headers to take as covariates. Null for all that have one value in each claim.
    /// </param>
    /// <param name="valuation">If it is a date, so are the file's times.</param>
    public static ClaimRecord[] Read(
        Sheet sheet, ClaimFileColumns? columns, IReadOnlyList<string>? covariates, TimePoint? valuation) =>
        new ClaimsFile(sheet, columns, valuation).Claims(covariates);

    /// <summary>The columns that a request names as covariates, under the names that it gives them.</summary>
    public static IEnumerable<(string Name, Column Column)> Named(Table table, IReadOnlyList<string> names) =>
        names.Distinct().Take(ClaimLimits.MostCovariates + 1).Select(name => (
            name,
            table.OtherColumns.FirstOrDefault(column => column.Header.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw RefusalException.Invalid(
                    "covariates",
                    $"The file has no spare column '{Spelling.Shorten(name)}'. "
                    + Spelling.Suggest(name, [.. table.OtherColumns.Select(column => column.Header).Take(100)]))));

    private bool HasPayment(int row) => !double.IsNaN(_amounts[row]) && _amounts[row] != 0;

    private ClaimRecord[] Claims(IReadOnlyList<string>? names)
    {
        string[]? ids = _ids?.Texts();
        _ids?.Require(row => ids![row].Length > 0, "has no claim id, and every row needs one.");
        int[][] claims =
        [
            .. Enumerable.Range(0, _table.RowCount).GroupBy(row => ids?[row] ?? $"{row}")
                .Select(rows => rows.ToArray()),
        ];
        if (claims.Length > ClaimLimits.MostClaims)
        {
            throw RefusalException.TooLarge(
                $"The file has {claims.Length:N0} claims, and the limit is {ClaimLimits.MostClaims:N0}.");
        }

        (string Name, string[] Values)[] covariates = [.. Covariates(claims, names)];
        if ((long)covariates.Length * claims.Length > ClaimLimits.MostCovariateValues)
        {
            throw RefusalException.Invalid(
                "covariates",
                $"The claims may have {ClaimLimits.MostCovariateValues:N0} covariate values in all. List fewer.");
        }

        return [.. claims.Select((rows, i) => new ClaimRecord
        {
            Id = ids?[rows[0]],
            Occurred = _occurred?.OfClaim(rows, ids?[rows[0]]),
            Reported = _reported.OfClaim(rows, ids?[rows[0]])
                ?? throw _reported.Column.Fault(rows[0], "has no time of report, and every claim needs one."),
            Settled = _settled?.OfClaim(rows, ids?[rows[0]]),
            Covariates = covariates.Length > 0 ? covariates.ToDictionary(one => one.Name, one => one.Values[i]) : null,
            Payments =
            [
                .. rows.Where(HasPayment)
                    .Select(row => new PaymentRecord { Time = _times[row]!.Value, Amount = _amounts[row] }),
            ],
        })];
    }

    private IEnumerable<(string Name, string[] Values)> Covariates(int[][] claims, IReadOnlyList<string>? names)
    {
        List<string> taken = [];
        IEnumerable<(string Name, Column Column)> columns = names is null
            ? _table.OtherColumns.DistinctBy(column => column.Header).Select(column => (column.Header, column))
            : Named(_table, names);
        foreach ((string name, Column column) in columns.TakeWhile(_ => taken.Count <= ClaimLimits.MostCovariates))
        {
            string[] texts = column.Texts();
            string[] values =
                [.. claims.Select(rows => rows.Select(row => texts[row]).FirstOrDefault(text => text.Length > 0, ""))];
            int varying = claims.SelectMany(
                (rows, i) => rows.Where(row => texts[row].Length > 0 && texts[row] != values[i]))
                .FirstOrDefault(-1);
            if (varying < 0)
            {
                taken.Add(name);
                yield return (name, values);
            }
            else if (names is null)
            {
                _table.Sheet.Log.Warn(
                    "columnNotUsed", $"The column '{Spelling.Shorten(name)}' varies within a claim, and is not used.");
            }
            else
            {
                throw column.Fault(
                    varying, "differs from an earlier row of the same claim. A covariate has one value for a claim.");
            }
        }

        if (names is null && taken.Count > 0)
        {
            _table.Sheet.Log.Warn(
                "columnsTakenAsCovariates",
                $"These columns are taken as covariates: {string.Join(", ", taken.Select(Spelling.Shorten))}. One that "
                + "was not known when a claim was reported, such as its status or final cost, makes the reserve "
                + "wrong: list the others in covariates.");
        }
    }
}

internal sealed class ClaimsReserveImport : FileImport<ClaimsReserveRequest>
{
    public override string Description => ClaimsFile.Description;

    protected override ClaimsReserveRequest Complete(ClaimsReserveRequest request, IReadOnlyList<Sheet> files)
    {
        RefuseBesideFile(request.Claims, "claims");
        ClaimRecord[] claims = ClaimsFile.Read(files[0], request.Columns, request.Covariates, request.Valuation);
        return request with { Claims = claims };
    }
}

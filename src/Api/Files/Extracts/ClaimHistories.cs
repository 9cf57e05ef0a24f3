using Ogive.Api.Files.Tables;
using Ogive.Api.Http;
using Ogive.Contracts;

namespace Ogive.Api.Files.Extracts;

/// <summary>
/// The claims of an extract, with their dates, payments and case reserves. A payment may come after its claim's
/// closing: whether that has reopened the claim depends on the valuation.
/// </summary>
internal sealed class ClaimHistories
{
    private readonly TimeColumn _reported;
    private readonly double[] _reports;
    private readonly double[]? _occurrences;
    private readonly double[]? _inceptions;
    private readonly double[] _settlements;
    private readonly double[] _times;
    private readonly double[]? _reserves;

    /// <param name="valuation">If it is a date, so are the file's times.</param>
    /// <param name="groups">
    /// For triangles: the headers that tell books apart, if any. The date of loss may then stand for that of report.
    /// </param>
    public ClaimHistories(
        Sheet sheet, ClaimFileColumns? columns, TimePoint? valuation, IReadOnlyList<string>? groups = null)
    {
        ExtractRoles roles = new(columns);
        HasReports = groups is null || !Table.Has(sheet, roles.Occurred) || Table.Has(sheet, roles.Reported)
            || roles.Reported.Mapped is not null;
        Role first = HasReports ? roles.Reported : roles.Occurred;
        Role reported = first with { IsOptional = false };
        Role[] books = [.. (groups ?? []).Select((header, index) => new Role($"groups[{index}]", header))];
        var table = Table.Read(
            sheet,
            [
                reported,
                .. books,
                .. roles.Mapped.Union([roles.Claim, roles.Occurred, roles.Settled, roles.Time, roles.Amount])
                    .Where(role => role != first),
            ]);
        GroupHeaders = [.. books.Select(role => table[role].Header)];
        Groups = books.Length == 0 ? null : new RowGroups([.. books.Select(role => table[role])], table);
        ClaimRows claims = new(table, table.Find(roles.Claim), Groups?.OfRow);
        if (!claims.Repeat && table.Find(roles.Claim) is { } ids)
        {
            ids.Require(row => !sheet[ids[row]].IsEmpty, "has no claim id, and every row needs one.");
        }

        if (table.Find(roles.Claim) is null && ExtractRoles.IsSought(roles.Claim))
        {
            sheet.Log.Warn(
                "rowsTakenAsClaims",
                "No column is recognised as the claim's id, so each row is a claim. Name it in columns.claim.");
        }

        _reported = TimeColumn.Of(table, reported, valuation?.Date is not null)!;
        _reports = OfClaims(_reported, claims)!;
        if (Array.FindIndex(_reports, double.IsNaN) is >= 0 and var lacking)
        {
            throw _reported.Column.Fault(claims[lacking][0], $"has no time of {Start}, and every claim needs one.");
        }

        _occurrences =
            HasReports ? OfClaims(Like(TimeColumn.Of(table, roles.Occurred, _reported.AreDates)), claims) : _reports;
        Extract = new(table, roles, claims, _reported);
        Like(Extract.Times);
        _inceptions = Inceptions(table, roles.Inception);
        _settlements = SettlementTimes.Of(Extract, _reported, _reports);
        double end = valuation?.Date?.DayNumber ?? (_reported.AreDates ? null : valuation?.Number) ?? double.NaN;
        SettlementTimes.Reopen(_settlements, Extract, _reported.AreDates, end);
        _reserves = CaseReserves.Of(Extract);
        _times = Extract.Times is { } times ? DatedTimes(times) : UndatedTimes(end);
        CheckTimes();
    }

    public Extract Extract { get; }

    public int Count => _reports.Length;

    /// <summary>False where the times of report are those of loss.</summary>
    public bool HasReports { get; }

    public IReadOnlyList<string> GroupHeaders { get; }

    public RowGroups? Groups { get; }

    public bool AreDates => _reported.AreDates;

    /// <summary>By claim, as <see cref="TimeColumn.Values"/> has them.</summary>
    public (double[]? Inceptions, double[]? Occurrences, double[] Reports, double[] Settlements) OfEachClaim =>
        (_inceptions, _occurrences, _reports, _settlements);

    /// <summary>By row: its time, and the case reserve after it.</summary>
    public (double[] Times, double[]? Reserves) OfEachRow => (_times, _reserves);

    public Column FirstDates => _reported.Column;

    private string Start => HasReports ? "report" : "loss";

    public ClaimRecords Records => new(Extract.Claims, AreDates, OfEachClaim, (_times, Extract.Paid, _reserves));

    public bool IsOpen(int claim) => double.IsNaN(_settlements[claim]);

    private static double[]? OfClaims(TimeColumn? column, ClaimRows claims) =>
        column is null ? null : [.. Enumerable.Range(0, claims.Count).Select(claim => column.OfClaim(claims, claim))];

    private TimePoint At(double time) => _reported.PointAt(time)!.Value;

    private TimeColumn? Like(TimeColumn? column) => column is null || column.AreDates == _reported.AreDates
        ? column
        : throw RefusalException.Invalid(
            "valuation",
            $"'{Spelling.Shorten(column.Column.Header)}' holds dates, and '{Spelling.Shorten(_reported.Column.Header)}'"
            + " numbers. If those are a spreadsheet's numbers for dates, give the valuation as a date.");

    // A column that the request does not name may be the latest renewal, or a year, and is then no reason to refuse.
    private double[]? Inceptions(Table table, Role role)
    {
        if (Extract.Adopt(table, role) is not { } column)
        {
            return null;
        }

        try
        {
            double[] times = OfClaims(Like(new TimeColumn(table.Sheet, column, _reported.AreDates)), Extract.Claims)!;
            int late = Enumerable.Range(0, Count).FirstOrDefault(claim => times[claim] > _reports[claim], -1);
            return late < 0 ? times : throw column.Fault(Extract.Claims[late][0], "is after the claim's report.");
        }
        catch (RefusalException) when (role.Mapped is null)
        {
            table.Sheet.Log.ForgetColumn(role.Name);
            table.Sheet.Log.Warn(
                "columnNotUsed",
                $"The column '{Spelling.Shorten(column.Header)}' does not give each claim one time before its report, "
                + "and is not used. Name it in columns.inception to see the row at fault.");
            return null;
        }
    }

    // The first snapshot after a closing shows what was paid up to the closing, unless it still has a reserve.
    private double[] DatedTimes(TimeColumn column)
    {
        if (Extract.Columns.Layout != ExtractLayout.Snapshots || !new HeaderWords(column.Column.Header).IsSnapshot)
        {
            return column.Values;
        }

        double[] times = [.. column.Values];
        for (int claim = 0; claim < Count; claim++)
        {
            int first = Extract.Claims[claim].FirstOrDefault(row => times[row] >= _settlements[claim], -1);
            if (first >= 0 && !(_reserves?[first] > 0))
            {
                times[first] = _settlements[claim];
            }
        }

        return times;
    }

    // Without a column of times, a closed claim is paid at its closing, and an open one by the valuation.
    private double[] UndatedTimes(double end)
    {
        double[] times = new double[Extract.Paid.Length];
        bool isPresumed = false;
        for (int claim = 0; claim < Count; claim++)
        {
            foreach (int row in Extract.Claims[claim])
            {
                bool needsEnd = IsOpen(claim) && HasAmount(row);
                times[row] = IsOpen(claim) ? Math.Max(end, _reports[claim]) : _settlements[claim];
                isPresumed |= needsEnd;
                if (Extract.Closings.Dates is null
                    || (needsEnd && (double.IsNaN(end) || Extract.Columns.Layout != ExtractLayout.Snapshots)))
                {
                    throw RefusalException.Invalid(
                        "columns.time",
                        "No column is recognised as the time of payment, and not every claim has a closing date to "
                        + "stand for it. Name its header here. If each row is a claim's position at one date, give "
                        + "that as the valuation, with file.layout 'snapshots' and a column of closing dates.");
                }
            }
        }

        if (isPresumed)
        {
            Extract.Table.Sheet.Log.Warn(
                "paymentTimesPresumed",
                "The rows have no time, so a closed claim is taken to be paid at its closing, and an open one at the "
                + "valuation. Whatever rests on the timing of payments is unreliable.");
        }

        return times;
    }

    private bool HasAmount(int row) => Extract.HasPayment(row) || Math.Abs(_reserves?[row] ?? 0) > 0;

    private void CheckTimes()
    {
        if (Extract.Times?.Column is not { } column)
        {
            return;
        }

        column.Require(row => !double.IsNaN(_times[row]) || !HasAmount(row), "has no time for the row's amount.");
        Extract.RequireAmounts();
        for (int claim = 0; claim < Count; claim++)
        {
            foreach (int row in Extract.Claims[claim])
            {
                if (_times[row] < _reports[claim] && HasAmount(row))
                {
                    throw column.Fault(row, $"is before the claim's {Start} at {At(_reports[claim])}.");
                }
            }
        }
    }
}

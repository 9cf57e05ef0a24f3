using System.Numerics.Tensors;
using Ogive.Api.Files.Tables;
using Ogive.Api.Http;
using Ogive.Contracts;

namespace Ogive.Api.Files.Extracts;

/// <summary>
/// A claims extract of any layout, as the rows of each claim in order and what each row paid. It holds a few numbers
/// for each row. <see cref="ClaimHistories"/> adds the dates and the case reserves.
/// </summary>
internal sealed class Extract
{
    // Fewer negative payments than this may just be recoveries.
    private const int FewestToShowSign = 3;

    public const string NoAmount = "is a payment without its amount. Write 0 if nothing was paid.";

    private readonly List<(HeaderWords Words, int Row, double Amount)> _reserveRows = [];

    /// <param name="table">With the roles that the route insists on. The others are looked for here.</param>
    /// <param name="reported">The times of report, where the route reads them.</param>
    public Extract(Table table, ExtractRoles roles, ClaimRows claims, TimeColumn? reported = null)
    {
        (Table, Roles, Claims) = (table, roles, claims);
        Adopt(table, roles.Settled);
        if (Adopt(table, roles.Time) is null && ExtractRoles.IsSought(roles.Time)
            && table.Spare(ExtractRoles.OtherTimes) is [var other])
        {
            table.Use(roles.Time, other);
        }

        // Positions have no meaning without their order, which a column of years gives.
        if (reported is null && table.Find(roles.Time) is null && ExtractRoles.IsSought(roles.Time)
            && (table.Sheet.Settings.Layout == ExtractLayout.Snapshots
                || (table.Find(roles.Amount) is { } amount && new HeaderWords(amount.Header).IsIncurred))
            && UnusedColumns.Varying(table, claims).FirstOrDefault(IsPeriod) is { } periods)
        {
            table.Use(roles.Time, periods);
        }

        Times = TimeColumn.Of(table, roles.Time, reported?.AreDates == true);
        Claims.Sort(Times?.Values, runningTotals: null);
        Closings = new(table, roles, claims, reported);
        Columns = new(table, roles, claims, withReserves: reported is not null);
        Paid = Columns.Paid.OptionalNumbers();
        if (Columns.Layout == ExtractLayout.Snapshots)
        {
            SortSnapshots();
            RunningTotals.Difference(Paid, claims);
        }
        else if (Columns.Type is { } types)
        {
            ReadTypes(types);
        }
        else
        {
            ReversePaymentsIfNegative(Enumerable.Range(0, Paid.Length));
            CheckForRunningTotals();
            CheckForReserveRows();
        }

        NetRecoveries();
    }

    public Table Table { get; }

    public ExtractRoles Roles { get; }

    public ClaimRows Claims { get; }

    public TimeColumn? Times { get; }

    public Closings Closings { get; }

    public AmountColumns Columns { get; }

    /// <summary>What each row paid, with a recovery negative. NaN where its amount is missing.</summary>
    public double[] Paid { get; }

    /// <summary>In the typed layout, the rows that set or move a case reserve.</summary>
    public IReadOnlyList<(HeaderWords Words, int Row, double Amount)> ReserveRows => _reserveRows;

    /// <summary>The column of a role that a route can do without, if exactly one header suits it.</summary>
    public static Column? Adopt(Table table, Role role) =>
        table.Find(role) ?? (table.Spare(role) is [var only] ? table.Use(role, only) : null);

    public static bool IsPayment(double amount) => !double.IsNaN(amount) && amount != 0;

    public bool HasPayment(int row) => IsPayment(Paid[row]);

    public double TotalPaid(int claim) =>
        Claims[claim].Where(HasPayment).Aggregate(0.0, (sum, row) => RunningTotals.Difference(sum, -Paid[row]));

    /// <summary>Refuses a payment that lacks its amount. A claim without payments has one row with neither.</summary>
    public void RequireAmounts()
    {
        foreach (ArraySegment<int> rows in Columns.Layout == ExtractLayout.Payments ? Claims.All : [])
        {
            int lacking = rows.FirstOrDefault(
                row => double.IsNaN(Paid[row]) && (Times is null ? rows.Count > 1 : !double.IsNaN(Times.Values[row])),
                -1);
            if (lacking >= 0)
            {
                throw Columns.Paid.Fault(lacking, NoAmount);
            }
        }
    }

    private static bool IsPeriod(Column column) =>
        new HeaderWords(column.Header) is var words && words.Has("year", "period", "development", "age")
        && !words.Has("accident", "loss", "policy", "underwriting") && column.HoldsNumbers;

    // The file's own order says which of two rows of one day came first, so the sort starts from it again.
    private void SortSnapshots()
    {
        foreach (ArraySegment<int> rows in Claims.All)
        {
            rows.AsSpan().Sort();
        }

        Claims.Sort(Times?.Values, Paid);
        (int rises, _, int falls) = Claims.Steps(row => Paid[row]);
        if (Table.Sheet.Settings.Layout is null && 3 * falls > rises && falls >= FewestToShowSign
            && !new HeaderWords(Columns.Paid.Header).IsIncurred)
        {
            throw RefusalException.Invalid(
                "file.layout",
                $"'{Spelling.Shorten(Columns.Paid.Header)}' seems to be a running total, but within a claim it falls "
                + $"{falls:N0} times and rises {rises:N0} times. Set this to 'snapshots' if it is one, or to "
                + "'payments' if its amounts are to be added. columns.time gives the order of the rows.");
        }
    }

    private void CheckForRunningTotals()
    {
        if (Columns.OtherTotal is { } totals)
        {
            RunningTotals.CheckAgainst(totals, Columns.Paid, Paid, Claims);
        }
        else if (Table.Sheet.Settings.Layout is null)
        {
            RunningTotals.Check(Table.Sheet, Columns.Paid, Paid, Claims, Times is not null);
        }
    }

    // A reserve is set up and later released, so its rows cancel. Few payments are returned in full.
    private void CheckForReserveRows()
    {
        bool IsCancelled(ArraySegment<int> rows) => rows.Any(row => Paid[row] == -Paid[rows[0]]);
        int cancelled = TensorPrimitives.MinNumber<double>(Paid) < 0
            ? Claims.All.Count(rows => rows.Count > 1 && Paid[rows[0]] > 0 && IsCancelled(rows))
            : 0;
        if (Table.Sheet.Settings.Layout is null && cancelled >= Math.Max(FewestToShowSign, Claims.Count / 10))
        {
            Table.Sheet.Log.Warn(
                "possibleReserveRows",
                $"In {cancelled:N0} claims the first amount is later taken back in full, as a reserve is. Every row "
                + "is added up as a payment. If some are reserves, name their column of types in columns.type.");
        }
    }

    private void ReadTypes(Column column)
    {
        var types = TransactionTypes.Read(Table.Sheet, column, Columns.Paid, Paid).ToArray();
        ReversePaymentsIfNegative(types.Where(one => one.Type == TransactionType.Payment).SelectMany(one => one.Rows));
        foreach ((HeaderWords words, TransactionType type, IEnumerable<int> rows) in types)
        {
            if (type == TransactionType.Recovery)
            {
                MakeNegative(Paid, [.. rows], Columns.Paid);
            }
            else if (type != TransactionType.Payment)
            {
                foreach (int row in rows)
                {
                    _reserveRows.AddRange(type == TransactionType.Reserve ? [(words, row, Paid[row])] : []);
                    Paid[row] = 0;
                }
            }
        }
    }

    private void NetRecoveries()
    {
        if (Columns.Recovery is not { } column)
        {
            return;
        }

        double[] recovered = column.OptionalNumbers();
        if (Columns.Layout == ExtractLayout.Snapshots || new HeaderWords(column.Header).IsCumulative)
        {
            RunningTotals.Difference(recovered, Claims);
        }

        int[] rows = [.. Enumerable.Range(0, Paid.Length).Where(row => Math.Abs(recovered[row]) > 0)];
        MakeNegative(recovered, rows, column);
        foreach (int row in rows)
        {
            Paid[row] = RunningTotals.Difference(HasPayment(row) ? Paid[row] : 0, -recovered[row]);
        }

        if (rows.Length > 0)
        {
            Table.Sheet.Log.Warn(
                "recoveriesNetted",
                $"'{Spelling.Shorten(column.Header)}' is taken off the payments. Set columns.recovery to \"\" if they "
                + "are net already, or are wanted gross.");
        }
    }

    // Systems write recoveries with either sign. The few with the other sign undo one.
    private void MakeNegative(double[] amounts, int[] rows, Column column)
    {
        int sign = rows.Sum(row => amounts[row]) > 0 ? -1 : 1;
        Array.ForEach(rows, row => amounts[row] *= sign);
        if (rows.Where(row => amounts[row] > 0).ToArray() is [var first, ..] contrary)
        {
            Table.Sheet.Log.Warn(
                "mixedRecoverySigns",
                $"Recoveries have both signs. The {contrary.Length:N0} with the rarer one, such as that at "
                + $"{Table.Sheet.Place(column[first])}, are taken to undo a recovery, and add to what is paid.");
        }
    }

    private void ReversePaymentsIfNegative(IEnumerable<int> rows)
    {
        int negative = rows.Count(row => Paid[row] < 0);
        if (negative >= FewestToShowSign && negative > 4 * rows.Count(row => Paid[row] > 0))
        {
            foreach (int row in rows)
            {
                Paid[row] = -Paid[row];
            }

            Table.Sheet.Log.Warn(
                "signsReversed",
                "The payments are negative, as a ledger shows money going out. Their signs are reversed.");
        }
    }
}

using Ogive.Api.Files;
using Ogive.Api.Files.Tables;
using Ogive.Calculation.CorrelatedSums;
using Ogive.Contracts;

namespace Ogive.Api.Features.CorrelatedSums;

/// <summary>Gathers a file's rows, one for each payment, into claims.</summary>
internal sealed class CorrelatedSumFitImport : FileImport<CorrelatedSumFitRequest>
{
    private static readonly HashSet<string> OpenMarks =
        new(["0", "false", "no", "n", "open"], StringComparer.OrdinalIgnoreCase);

    public override string Description =>
        "A row for each payment, with its claim and its amount; optionally its time, and when the claim was settled.";

    protected override CorrelatedSumFitRequest Complete(CorrelatedSumFitRequest request, IReadOnlyList<Sheet> files)
    {
        RefuseBesideFile(request.Claims, "claims");
        Roles roles = new(request.Columns);
        var table = Table.Read(files[0], roles.Claim, roles.Amount, roles.Time, roles.Settled);
        string[] names = table[roles.Claim].Texts();
        table[roles.Claim].Require(i => names[i].Length > 0, "names no claim, and every row needs one.");

        HashSet<string> open = OpenClaims(table, table.Find(roles.Settled), names);
        bool IsUsed(int row) => !open.Contains(names[row]);
        double[] amounts = Amounts(table, table[roles.Amount], IsUsed);
        double[]? times = table.Find(roles.Time) is { } column ? Times(column, amounts) : null;
        List<double[]> claims = [];
        foreach (IGrouping<string, int> rows in Enumerable.Range(0, names.Length).Where(IsUsed).GroupBy(i => names[i]))
        {
            int[] paid = [.. rows.Where(i => amounts[i] > 0).OrderBy(i => times?[i] ?? i)];
            if (paid.Length > PaymentModel.MostPayments)
            {
                throw table[roles.Claim].Fault(paid[^1], $"has over {PaymentModel.MostPayments} payments, the limit.");
            }

            claims.Add([.. paid.Select(i => amounts[i])]);
        }

        return request with { Claims = claims };
    }

    // A claim is settled if any of its rows says so: some files mark only the last.
    private static HashSet<string> OpenClaims(Table table, Column? settled, string[] names)
    {
        if (settled is null)
        {
            return [];
        }

        string[] marks = settled.Texts();
        bool IsSettled(int i) => !table.Sheet[settled[i]].IsMissing && !OpenMarks.Contains(marks[i]);
        HashSet<string> open = [.. names.Except(names.Where((_, i) => IsSettled(i)))];
        if (names.All(open.Contains))
        {
            throw settled.Fault(0, "marks an open claim, as does every row. The fit needs settled claims.");
        }

        if (open.Count > 0)
        {
            table.Sheet.Log.Warn(
                "openClaimsLeftOut",
                $"{open.Count:N0} open claims are left out. Settled claims are the quicker and simpler ones, so "
                + "the fit is likely to understate a claim's total.");
        }

        return open;
    }

    // 0 for a row that is no payment, or is not used.
    private static double[] Amounts(Table table, Column column, Func<int, bool> isUsed)
    {
        double[] amounts =
            [.. column.OptionalNumbers().Select((amount, i) => isUsed(i) && !double.IsNaN(amount) ? amount : 0)];
        column.Require(i => amounts[i] >= 0, "is negative. Net a recovery against a payment.");
        column.Require(
            i => amounts[i] == 0 || CorrelatedSumFitValidator.IsAmount(amounts[i]), "is outside 1e-30 to 1e30.");
        if (amounts.Where((amount, i) => amount == 0 && isUsed(i)).Count() is > 0 and var empty)
        {
            table.Sheet.Log.Warn(
                "rowsWithoutPayment",
                $"{empty:N0} rows have no amount, or 0. They count their claim, but not as a payment.");
        }

        return amounts;
    }

    private static double[] Times(Column column, double[] amounts)
    {
        double[] times = column.HoldsDates
            ? [.. column.OptionalDates().Select(date => date?.DayNumber ?? double.NaN)]
            : column.OptionalNumbers();
        column.Require(
            i => amounts[i] == 0 || !double.IsNaN(times[i]), "has no value, and every payment needs its time.");
        return times;
    }

    private sealed class Roles(PaymentColumns? columns)
    {
        public Role Claim { get; } = new("claim", columns?.Claim)
        {
            Synonyms = ["claim id", "claim no", "claim number", "claim ref", "claim reference"],
            Fallbacks = ["id"],
        };

        public Role Amount { get; } = new("amount", columns?.Amount)
        {
            Synonyms = ["paid", "paid amount", "amount paid", "payment amount", "payment size"],
            Fallbacks = ["payment", "value"],
        };

        public Role Time { get; } = new("time", columns?.Time)
        {
            Synonyms = ["payment time", "payment date", "paid date", "date paid", "transaction date"],
            Fallbacks = ["date", "payment no", "payment number"],
            IsOptional = true,
        };

        public Role Settled { get; } = new("settled", columns?.Settled)
        {
            Synonyms = ["settlement date", "settled date", "date settled", "closed", "close date", "closed date"],
            Fallbacks = ["status"],
            IsOptional = true,
        };
    }
}

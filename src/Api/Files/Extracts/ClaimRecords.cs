using Ogive.Contracts;

namespace Ogive.Api.Files.Extracts;

/// <summary>
/// The claims of an extract as a request has them. Each is built when it is asked for: as objects, a million payments
/// would take several times the room of these columns. Nothing else of the file is kept.
/// </summary>
/// <param name="ofClaim">Times as <see cref="TimeColumn.Values"/> has them.</param>
internal sealed class ClaimRecords(
    ClaimRows rows,
    bool areDates,
    (double[]? Inceptions, double[]? Occurrences, double[] Reports, double[] Settlements) ofClaim,
    (double[] Times, double[] Paid, double[]? Reserves) ofRow)
{
    public ClaimRecord this[int claim] => new()
    {
        Id = rows.IdOf(claim),
        Inception = TimeColumn.PointAt(ofClaim.Inceptions?[claim] ?? double.NaN, areDates),
        Occurred = TimeColumn.PointAt(ofClaim.Occurrences?[claim] ?? double.NaN, areDates),
        Reported = At(ofClaim.Reports[claim]),
        Settled = TimeColumn.PointAt(ofClaim.Settlements[claim], areDates),
        Payments = Payments(claim),
        Estimates = ofRow.Reserves is { } reserves ? Estimates(claim, reserves) : null,
    };

    private TimePoint At(double time) => TimeColumn.PointAt(time, areDates)!.Value;

    private List<PaymentRecord> Payments(int claim)
    {
        List<PaymentRecord> payments = new(rows[claim].Count);
        foreach (int row in rows[claim])
        {
            if (Extract.IsPayment(ofRow.Paid[row]))
            {
                payments.Add(new PaymentRecord { Time = At(ofRow.Times[row]), Amount = ofRow.Paid[row] });
            }
        }

        return payments;
    }

    // Only the last balance of a day counts, and only if it is a change. Closing releases what is left.
    private List<CaseEstimate> Estimates(int claim, double[] reserves)
    {
        IEnumerable<int> known = rows[claim].Where(row => !double.IsNaN(reserves[row] + ofRow.Times[row]));
        List<(double Time, double Balance)> balances = [.. known.Select(row => (ofRow.Times[row], reserves[row]))];
        if (balances is [.., var last] && last.Time <= ofClaim.Settlements[claim])
        {
            balances.Add((ofClaim.Settlements[claim], 0));
        }

        List<CaseEstimate> estimates = [];
        foreach ((int i, (double time, double balance)) in balances.Index())
        {
            bool isLastOfDay = i + 1 == balances.Count || balances[i + 1].Time > time;
            if (isLastOfDay && balance != (estimates.Count > 0 ? estimates[^1].CaseReserve : 0))
            {
                estimates.Add(new CaseEstimate { Time = At(time), CaseReserve = balance });
            }
        }

        return estimates;
    }
}

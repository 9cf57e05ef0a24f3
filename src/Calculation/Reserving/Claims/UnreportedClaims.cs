namespace Ogive.Calculation.Reserving.Claims;

/// <summary>The claims that have occurred and are not yet reported, and what they are expected to cost.</summary>
/// <param name="MeanCost">Paid plus reserved, for the average claim among the most recently reported.</param>
public sealed record UnreportedClaims(double Count, double CountStandardError, double MeanCost, double StandardError)
{
    private const int LeastClaims = 30;
    private const int MostPeriods = 12;

    // Below this share reported, a period's few claims say nothing of its many unreported ones.
    private const double LeastReported = 0.02;

    public double Reserve => Count * MeanCost;

    /// <summary>Null unless enough claims, and nearly all, have a time of occurrence.</summary>
    public static UnreportedClaims? Estimate(ClaimBook book, ClaimsReserve reserve)
    {
        Claim[] claims = [.. book.Claims.Where(claim => claim.Occurred is not null)];
        if (claims.Length < Math.Max(LeastClaims, 0.9 * book.Claims.Count))
        {
            return null;
        }

        double[] ages = [.. claims.Select(claim => book.Valuation - claim.Occurred!.Value).Order()];
        Func<double, double> reportedBy = ReportingPattern(claims, ages);
        double scale = (double)book.Claims.Count / claims.Length;
        (double count, double variance) = (0, 0);

        // The chain ladder on numbers. Within a period, claims occur evenly, or at the ages seen where those are few.
        int periods = Math.Clamp(ages.Length / LeastClaims, 1, MostPeriods);
        double[] distinct = [.. ages.Distinct()];
        IEnumerable<(int Seen, double Share)> shares = distinct.Length <= ages.Length / 5
            ? ages.CountBy(age => age).Select(age => (age.Value, reportedBy(age.Key)))
            : EvenPeriods(ages, periods, reportedBy);
        foreach ((int seen, double share) in shares)
        {
            double odds = scale * (1 - share) / Math.Max(share, LeastReported);
            count += seen * odds;
            variance += seen * odds * (1 + odds);
        }

        (double mean, double meanSquare, int recent) = RecentCost(book, reserve);
        double costVariance = Math.Max(0, meanSquare - (mean * mean));
        double total = (variance * mean * mean) + (count * costVariance * (1 + (count / recent)));
        return new UnreportedClaims(count, Math.Sqrt(variance), mean, Math.Sqrt(total));
    }

    // The range starts at the youngest claim or, if the gap before it could be chance, at the valuation.
    private static IEnumerable<(int Seen, double Share)> EvenPeriods(
        double[] ages, int periods, Func<double, double> reportedBy)
    {
        const int Points = 64;
        double rate = ages.Length / ages[^1];
        double from = rate * ages[0] * reportedBy(ages[0] / 2) < 5 ? 0 : ages[0];
        double width = (ages[^1] - from) / periods;
        return ages.CountBy(age => Math.Min(periods - 1, (int)((age - from) / width))).Select(period => (
            period.Value,
            Enumerable.Range(0, Points)
                .Average(i => reportedBy(from + (width * (period.Key + ((i + 0.5) / Points)))))));
    }

    // Lynden-Bell's estimate: a delay is seen only if it is shorter than the claim's age, so the product runs
    // backwards.
    private static Func<double, double> ReportingPattern(Claim[] claims, double[] ages)
    {
        double[] delays = [-1, .. claims.Select(claim => claim.Reported - claim.Occurred!.Value).Order()];
        double[] shares = new double[delays.Length];
        shares[^1] = 1;
        for (int i = claims.Length, younger = ages.Length; i > 1; i--)
        {
            while (younger > 0 && ages[younger - 1] >= delays[i] * (1 - 1e-9))
            {
                younger--;
            }

            shares[i - 1] = shares[i] * (1 - (1.0 / Math.Max(2, i - younger)));
        }

        return age => shares[History.PiecewiseHazard.PieceOf(delays, age * (1 + 1e-9))];
    }

    // The latest quarter of the claims is nearest in price to those still to come.
    private static (double Mean, double MeanSquare, int Claims) RecentCost(ClaimBook book, ClaimsReserve reserve)
    {
        int recent = reserve.ByClaim is null ? book.Claims.Count : Math.Max(LeastClaims, book.Claims.Count / 4);
        (double sum, double squares, int open) = (0, 0, book.Open.Count);
        foreach (Claim claim in book.Claims.Reverse().Take(recent))
        {
            open -= claim.IsOpen ? 1 : 0;
            double cost = claim.Paid + (claim.IsOpen ? reserve.ByClaim?[open] ?? reserve.Total / book.Open.Count : 0);
            double error = claim.IsOpen ? reserve.ErrorByClaim?[open] ?? 0 : 0;
            (sum, squares) = (sum + cost, squares + (cost * cost) + (error * error));
        }

        return (sum / recent, squares / recent, recent);
    }
}

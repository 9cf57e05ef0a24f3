namespace Ogive.Calculation.Reserving.Triangles;

/// <summary>Annual spot rates for terms of 1, 2, 3 years and so on. One rate is a flat curve.</summary>
public sealed class YieldCurve(IReadOnlyList<double> spotRates)
{
    /// <summary>The forward rate is constant within each year, and the last spot rate holds beyond the curve.</summary>
    public double DiscountFactor(double years)
    {
        int whole = (int)years;
        return Math.Exp(-double.Lerp(LogGrowth(whole), LogGrowth(whole + 1), years - whole));
    }

    private double LogGrowth(int years) => years * Math.Log(1 + spotRates[Math.Clamp(years, 1, spotRates.Count) - 1]);
}

/// <summary>What all origins are expected to pay in one calendar period.</summary>
/// <param name="Period">1 is the first after the valuation.</param>
/// <param name="Years">From the valuation to the payment.</param>
public readonly record struct CashFlow(int Period, double Years, double Amount);

/// <summary>A reserve's payments in time.</summary>
/// <param name="timing">How far into its period a payment falls: 0.5 in the middle, 1 at the end.</param>
public sealed class CashFlows(TriangleReserve reserve, double timing)
{
    /// <summary>What a reader of the present values must know.</summary>
    public IEnumerable<Warning> DoubtsAboutTime => Findings.Of(Findings.When(
        reserve.Triangle.IsYearPresumed,
        "yearsPresumed",
        "Neither the origins nor the ages say how long a period is, so each origin is discounted as a year. If they "
        + "are quarters or months, set triangle.periodsPerYear."));

    /// <summary>Up to the last period with a payment.</summary>
    public IReadOnlyList<CashFlow> ByPeriod()
    {
        int periods = reserve.Payments.Max(payments => Array.FindLastIndex(payments, amount => amount != 0) + 1);
        return
        [
            .. Enumerable.Range(0, periods).Select(ahead => new CashFlow(
                ahead + 1, YearsTo(ahead), reserve.Payments.Sum(payments => payments.ElementAtOrDefault(ahead)))),
        ];
    }

    public double PresentValue(int origin, YieldCurve curve) => reserve.Payments[origin]
        .Select((amount, ahead) => amount == 0 ? 0 : amount * curve.DiscountFactor(YearsTo(ahead)))
        .Sum();

    private double YearsTo(int ahead) => (ahead + timing) / reserve.Triangle.PeriodsPerYear;
}

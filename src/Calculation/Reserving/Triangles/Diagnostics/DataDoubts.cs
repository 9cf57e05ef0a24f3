namespace Ogive.Calculation.Reserving.Triangles.Diagnostics;

/// <summary>Signs that a triangle is not what its sender meant.</summary>
public static class DataDoubts
{
    /// <param name="wasCumulative">Whether the amounts were sent as cumulative ones.</param>
    public static IEnumerable<Warning> About(Triangle triangle, bool wasCumulative) => Findings.Of(
        wasCumulative ? LooksIncremental(triangle) : LooksCumulative(triangle),
        ZerosInFuture(triangle, wasCumulative) ?? NoFuture(triangle) ?? OutOfStep(triangle),
        Findings.Listing(
            "negativeAmounts",
            triangle.Increments.Where(cell => triangle[cell.Origin, cell.To] < 0)
                .Select(cell => triangle.NameCell(cell.Origin, cell.To)),
            cells => $"The cumulative amount is negative for {cells}. Link ratios from there mean little."));

    // Incurred amounts often fall a little, but not a third of them by a tenth.
    private static Warning? LooksIncremental(Triangle triangle)
    {
        Link[] links = [.. triangle.LinkIndexes.SelectMany(triangle.LinksFrom).Where(link => link.From > 0)];
        int falling = links.Count(link => link.Ratio < 0.9);
        return Findings.When(
            falling > 1 && 3 * falling >= links.Length,
            "looksIncremental",
            $"{falling} of the {links.Length} link ratios are below 0.9, so these look like incremental amounts. They "
            + "are taken as cumulative. If they are increments, set triangle.cumulative to false.");
    }

    private static Warning? LooksCumulative(Triangle triangle)
    {
        Increment[] cells = [.. triangle.Increments];
        bool[] rises =
        [
            .. cells.Zip(cells.Skip(1))
                .Where(pair => pair.First.Origin == pair.Second.Origin && pair.First.Amount > 0)
                .Select(pair => pair.Second.Amount >= pair.First.Amount),
        ];
        return Findings.When(
            rises.Length >= 3 && rises.Count(rise => rise) >= 0.9 * rises.Length,
            "looksCumulative",
            "The increments hardly ever fall with age, so these look like cumulative amounts. They are taken as "
            + "increments. If they are cumulative, leave out triangle.cumulative.");
    }

    private static bool IsRectangle(Triangle triangle) =>
        triangle.RowIndexes.All(origin => triangle.LatestColumn(origin) == triangle.Columns - 1);

    // A spreadsheet's formulas often show 0 where the future should be blank.
    private static Warning? ZerosInFuture(Triangle triangle, bool wasCumulative)
    {
        int last = triangle.Columns - 1;
        return Findings.When(
            triangle.Rows > 1 && last > 0 && IsRectangle(triangle)
            && triangle[triangle.Rows - 1, last] == (wasCumulative ? 0 : triangle[triangle.Rows - 1, last - 1]),
            "zerosInFuture",
            "Every origin reaches the last column, and the youngest ends in a zero. A zero is a value: if the zeros "
            + "below the latest diagonal stand for the future, leave those cells blank, or the reserve is wrong.");
    }

    private static Warning? NoFuture(Triangle triangle) => Findings.When(
        IsRectangle(triangle),
        "fullyDeveloped",
        "Every origin reaches the last column, so only a tail is left to reserve. If some amounts are projections, "
        + "leave them blank.");

    private static Warning? OutOfStep(Triangle triangle) => triangle.FirstOutOfStep is { } origin
        ? new Warning(
            "irregularDiagonal",
            $"Origin {triangle.Origins[origin]} is not one step younger than origin {triangle.Origins[origin - 1]}. "
            + "Each origin's latest amount is taken to stand at the valuation date. Check for a missing amount.")
        : null;
}

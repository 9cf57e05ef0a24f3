namespace Ogive.Calculation.Reserving.Triangles;

/// <summary>What an origin was predicted to add over the dropped diagonals, and what it did add.</summary>
public readonly record struct OriginOutcome(int Origin, double Predicted, double Actual);

/// <summary>A method's prediction of a triangle's last diagonals from the ones before them.</summary>
public sealed record Hindcast(IReadOnlyList<OriginOutcome> Origins, IReadOnlyList<Warning> Warnings)
{
    public double Predicted => Origins.Sum(origin => origin.Predicted);

    public double Actual => Origins.Sum(origin => origin.Actual);

    /// <summary>
    /// Compares like with like: origins that had not begun, and columns that no origin had reached, count on neither
    /// side.
    /// </summary>
    public static Hindcast Of(ITriangleMethod method, Triangle triangle, int diagonals, CancellationToken cancellation)
    {
        Triangle past = triangle.Without(diagonals);
        TriangleReserve reserve = method.Estimate(past, cancellation);
        reserve.RequireFinite();
        List<OriginOutcome> outcomes = [];
        foreach (int origin in past.RowIndexes)
        {
            int column = Enumerable.Range(0, past.Columns).Last(known => !double.IsNaN(triangle[origin, known]));
            if (column > past.LatestColumn(origin))
            {
                double then = past.Latest(origin);
                outcomes.Add(new(origin, reserve.AmountAt(origin, column) - then, triangle[origin, column] - then));
            }
        }

        return outcomes.Count > 0
            ? new Hindcast(outcomes, reserve.Warnings)
            : throw new UnanswerableException(
                "nothingToPredict", "No dropped amount lies in a column that is left. Drop fewer diagonals.");
    }
}

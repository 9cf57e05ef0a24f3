using System.Text.RegularExpressions;
using Ogive.Api.Files.Cells;

namespace Ogive.Api.Files.Tables;

/// <summary>Recognises the label of a total, and its figures.</summary>
internal static partial class Totals
{
    private const int FewestSummed = 3;

    // A total may have an average, a count and the like below it.
    private const int MostClosingRows = 6;

    private const string Words = "(?:grand |sub-? ?)?totals?|sum|summe|gesamt(?:summe|ergebnis)?|insgesamt|totaal|"
        + "totale|totaux|totalt|somme|suma|soma|jumlah|razem|итого|合計|合计|总计";

    // These count only as a cell's whole text.
    private const string Statistics =
        @"^(?:average|avg|mean|median|count|min|minimum|max|maximum|st(?:an)?d(?:ard)?\.? ?dev\w*)\W*$";

    /// <summary>Whether a text begins or ends with a word for a total, or names a statistic.</summary>
    public static bool IsLabel(string text) => Label().IsMatch(text);

    /// <summary>The same, but not for a text that only begins so: "Total loss" is a kind of claim.</summary>
    public static bool IsPlainLabel(string text) => PlainLabel().IsMatch(text);

    /// <summary>Whether a cell holds the sum of its column over some rows, but for rounding.</summary>
    public static bool IsSumOf(Sheet sheet, Cell total, IEnumerable<int> rows)
    {
        WrittenNumber stated = WrittenNumber.Of(sheet[total]);
        double withPoint = 0, withComma = 0;
        foreach (int row in stated.IsNumber ? rows : [])
        {
            if (WrittenNumber.Of(sheet[row, total.Column]) is { IsNumber: true } number)
            {
                withPoint += number.WithPoint;
                withComma += number.WithComma;
            }
        }

        return Agree(stated.WithPoint, withPoint) || Agree(stated.WithComma, withComma);
    }

    /// <summary>The place of an amount that sums all before it and is near the end, or is first and sums all.</summary>
    public static int? PlaceAmong(double[] amounts)
    {
        double before = 0;
        for (int i = 0; i < amounts.Length; before += amounts[i++])
        {
            if (i >= Math.Max(FewestSummed, amounts.Length - MostClosingRows) && Agree(amounts[i], before))
            {
                return i;
            }
        }

        return amounts.Length > FewestSummed && Agree(amounts[0], before - amounts[0]) ? 0 : null;
    }

    private static bool Agree(double stated, double sum) =>
        sum != 0 && Math.Abs(stated - sum) <= 1e-5 * Math.Abs(sum);

    [GeneratedRegex($@"^(?:{Words})\b|\b(?:{Words})\W*$|{Statistics}", RegexOptions.IgnoreCase)]
    private static partial Regex Label();

    [GeneratedRegex($@"\b(?:{Words})\W*$|{Statistics}", RegexOptions.IgnoreCase)]
    private static partial Regex PlainLabel();
}

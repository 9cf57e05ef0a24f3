using System.Text.RegularExpressions;
using Ogive.Api.Files.Cells;

namespace Ogive.Api.Files.Tables;

/// <summary>Tells totals from data. A label is not enough: "Total loss" is also a kind of claim.</summary>
internal static partial class Totals
{
    private const string Words = "(?:grand |sub-? ?)?totals?|sum|summe|gesamt(?:summe|ergebnis)?|insgesamt|totaal|totale|"
        + "totaux|totalt|somme|suma|soma|jumlah|razem|итого|合計|合计|总计";

    // These count only as a cell's whole text.
    private const string Statistics = @"^(?:average|avg|mean|median|count|min|minimum|max|maximum|st(?:an)?d(?:ard)?\.? ?dev\w*)\W*$";

    /// <summary>Whether a text begins or ends with a word for a total, or names a statistic such as the average.</summary>
    public static bool IsLabel(string text) => Label().IsMatch(text);

    /// <summary>Whether a row says that it is a total, and is unlike a row of data.</summary>
    /// <param name="model">A row of data.</param>
    public static bool IsLabelledRow(Sheet sheet, int row, int model)
    {
        int column = 0;
        while (sheet[row, column].IsEmpty)
        {
            column++;
        }

        if (!sheet[row, column].HasLetters)
        {
            return false;
        }

        string text = sheet[row, column].Text;
        return IsLabel(text) && (sheet[model, column].IsFigure
            || (EndingLabel().IsMatch(text)
                && sheet.Filled(row).Count() < sheet.Filled(model).Count()
                && sheet.Filled(row).Skip(1).All(cell => sheet[cell].IsNumber)));
    }

    /// <summary>Whether a cell holds the sum of its column over some rows, but for rounding.</summary>
    public static bool IsSumOf(Sheet sheet, Cell total, IEnumerable<int> rows)
    {
        WrittenNumber stated = WrittenNumber.Of(sheet[total]);
        if (!stated.IsNumber)
        {
            return false;
        }

        double withPoint = 0, withComma = 0;
        int terms = 0;
        foreach (int row in rows)
        {
            if (WrittenNumber.Of(sheet[row, total.Column]) is { IsNumber: true } number)
            {
                withPoint += number.WithPoint;
                withComma += number.WithComma;
                terms += number.WithPoint == 0 ? 0 : 1;
            }
        }

        return terms > 1 && (Agree(stated.WithPoint, withPoint) || Agree(stated.WithComma, withComma));
    }

    public static bool Agree(double stated, double sum) => sum != 0 && Math.Abs(stated - sum) <= 1e-5 * Math.Abs(sum);

    [GeneratedRegex($@"^(?:{Words})\b|\b(?:{Words})\W*$|{Statistics}", RegexOptions.IgnoreCase)]
    private static partial Regex Label();

    [GeneratedRegex($@"\b(?:{Words})\W*$|{Statistics}", RegexOptions.IgnoreCase)]
    private static partial Regex EndingLabel();
}

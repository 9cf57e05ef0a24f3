using System.Collections;
using Ogive.Api.Http;

namespace Ogive.Api.Files.Tables;

/// <summary>The cells of one column of a table, one for each row of data.</summary>
internal sealed class Column(Sheet sheet, List<int> rows, int index, string header) : IReadOnlyList<Cell>
{
    private const int CellsSampled = 200;
    private const string Needed = "gives no value, and every row needs one here. Fill it in or remove the row.";

    private static readonly string[] Yes =
        ["1", "true", "t", "yes", "y", "x", "ja", "oui", "si", "sí", "ya", "wahr", "vrai"];
    private static readonly string[] No =
        ["0", "false", "f", "no", "n", "nein", "nee", "non", "tidak", "falsch", "faux"];

    public string Header => header;

    public int Index => index;

    public int Count => rows.Count;

    /// <summary>Whether most of its first values are numbers.</summary>
    public bool HoldsNumbers => Mostly(cell => sheet[cell].IsNumber);

    /// <summary>Whether most of its first values are written as dates. Date numbers count as numbers.</summary>
    public bool HoldsDates => Mostly(cell => sheet[cell].IsDate);

    public Cell this[int i] => new(rows[i], index);

    /// <summary>A number for every row.</summary>
    public double[] Numbers()
    {
        double[] numbers = OptionalNumbers();
        Require(i => !double.IsNaN(numbers[i]), Needed);
        return numbers;
    }

    /// <summary>NaN where a value is missing.</summary>
    public double[] OptionalNumbers() => sheet.Numbers(this);

    /// <summary>Numbers that can be added up, with a warning if one at either end is the sum of the others.</summary>
    public double[] Amounts()
    {
        double[] amounts = Numbers();
        if (Totals.PlaceAmong(amounts) is { } total)
        {
            sheet.Log.Warn(
                "possibleTotal",
                $"{sheet[this[total]].Quoted} at {sheet.Place(this[total])} is the sum of the values "
                + $"{(total == 0 ? "below" : "above")} it, and is read as data. Remove the row if it is a total.");
        }

        return amounts;
    }

    /// <summary>A date for every row.</summary>
    public DateOnly[] Dates()
    {
        DateOnly?[] dates = OptionalDates();
        Require(i => dates[i] is not null, Needed);
        return [.. dates.Select(date => date!.Value)];
    }

    /// <summary>Null where a value is missing.</summary>
    public DateOnly?[] OptionalDates() => sheet.Dates(this);

    /// <summary>The text of each cell, "" for an empty one. Equal texts share one string.</summary>
    public string[] Texts()
    {
        Dictionary<string, string> seen = [];
        string[] texts = new string[Count];
        for (int i = 0; i < texts.Length; i++)
        {
            string text = sheet[this[i]].Text;
            texts[i] = seen.TryAdd(text, text) ? text : seen[text];
        }

        return texts;
    }

    /// <summary>Yes or no in the usual spellings. An empty cell is no.</summary>
    public bool[] Flags()
    {
        bool?[] flags = [.. this.Select(Flag)];
        Require(i => flags[i] is not null, "is neither yes nor no. Write 1 or 0, true or false, yes or no.");
        return [.. flags.Select(flag => flag == true)];
    }

    /// <summary>Refuses the cells for which something does not hold. The complaint follows the content.</summary>
    public void Require(Func<int, bool> holdsAt, string complaint)
    {
        for (int first = 0; first < Count; first++)
        {
            if (!holdsAt(first))
            {
                throw sheet.Fault(this.Where((_, i) => i >= first && !holdsAt(i)), complaint);
            }
        }
    }

    /// <summary>A 400 for one cell. The complaint follows the content.</summary>
    public RefusalException Fault(int i, string complaint) => sheet.Fault(this[i], complaint);

    public IEnumerator<Cell> GetEnumerator() => rows.Select(row => new Cell(row, index)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private bool? Flag(Cell cell)
    {
        string text = sheet[cell].Text;
        text = text is [_, '.' or ',', .. var decimals] && decimals.All(digit => digit == '0') ? text[..1] : text;
        return Yes.Contains(text, StringComparer.OrdinalIgnoreCase) ? true
            : text.Length == 0 || No.Contains(text, StringComparer.OrdinalIgnoreCase) ? false
            : null;
    }

    private bool Mostly(Func<Cell, bool> holds)
    {
        Cell[] sample = [.. this.Where(cell => !sheet[cell].IsMissing).Take(CellsSampled)];
        return 2 * sample.Count(holds) > sample.Length;
    }
}

using static Ogive.Api.Tests.Files.MadeUpWorkbook;

namespace Ogive.Api.Tests.Files;

public sealed class WorkbookTests
{
    private static readonly string[] Claims =
    [
        Text("Claims"),
        "",
        Text("Date") + Text("Loss"),
        Date(43861) + Number(1.234),
        Number(43862) + Text("2,000.50"),
        Text("2 Feb 2020") + "<c><f>B4*10</f><v>12.34</v></c>",
    ];

    [Fact]
    public async Task Stored_values_text_and_formulas_are_read_alike()
    {
        byte[] file = Of(("Data", Claims));

        Assert.Equal([1.234, 12.34, 2000.5], (await Reading.Amounts(file)).AmountsRead());
        Assert.Equal(["2020-01-31", "2020-02-01", "2020-02-02"], (await Reading.Dates(file)).DatesRead());
    }

    [Fact]
    public async Task A_cover_sheet_is_passed_over_and_any_sheet_can_be_chosen()
    {
        byte[] file = Of(
            ("Cover", [Text("Version") + Number(2)]), ("Data", Claims), ("Old", [Text("Loss"), Number(7)]));

        Reply found = (await Reading.Amounts(file)).Expect();
        Reply chosen = await Reading.Amounts(file, """, "file": { "sheet": "old" }""");
        Reply unknown = await Reading.Amounts(file, """, "file": { "sheet": "Date" }""");

        Assert.Equal("Data", found.TextAt("input.sheet"));
        Assert.Contains("otherSheetsIgnored", found.WarningCodes);
        Assert.Equal([7], chosen.AmountsRead());
        Assert.Contains("Did you mean 'Data'?", unknown.FaultAt("file.sheet"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""<c t="e"><f>1/0</f><v>#DIV/0!</v></c>""", "#DIV/0!")]
    [InlineData("<c><f>A2*2</f><v></v></c>", "without a saved value")]
    public async Task A_failed_formula_is_not_taken_for_an_empty_cell(string cell, string shown)
    {
        byte[] file = Of(("Data", [Text("Loss") + Text("Censored"), Number(5) + Number(0), Number(6) + cell]));

        Assert.Contains(
            shown, (await Reading.Amounts(file)).FaultAt("row 3, column Censored"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_workbook_that_unpacks_beyond_the_limit_is_refused_unread()
    {
        byte[] file = Of(("Data", Enumerable.Repeat(new string(' ', 1 << 14), 13_000)));

        Assert.Contains("unpacked", (await Reading.Amounts(file)).Expect(413).Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_damaged_workbook_is_refused() =>
        Assert.Contains(
            "damaged", (await Reading.Amounts(Of(("Data", Claims))[..300])).FaultAt("file"), StringComparison.Ordinal);
}

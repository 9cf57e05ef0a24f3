namespace Ogive.Api.Tests.Files;

public sealed class CellTests
{
    [Theory]
    [InlineData("1234.5", 1234.5)]
    [InlineData("1234,5", 1234.5)]
    [InlineData("1.2345E+3", 1234.5)]
    [InlineData("$1,234.50", 1234.5)]
    [InlineData("$1,234", 1234)]
    [InlineData("1.234,50 €", 1234.5)]
    [InlineData("1\u00A0234,5", 1234.5)]
    [InlineData("CHF 1'234.50", 1234.5)]
    [InlineData("Rp 1.250.400", 1250400)]
    [InlineData("12,34,567.5", 1234567.5)]
    [InlineData("0,125", 0.125)]
    [InlineData("1234,567", 1234.567)]
    [InlineData("１２３４", 1234)]
    public async Task A_number_is_read_as_people_write_it(string cell, double value) =>
        Assert.Equal([value], (await Reading.Amounts($"id;loss\n1;{cell}")).AmountsRead());

    [Theory]
    [InlineData("(1,234.50)")]
    [InlineData("($1,234.50)")]
    [InlineData("$ (12)")]
    [InlineData("−12")]
    [InlineData("12,5-")]
    [InlineData("$ -")]
    public async Task A_negative_or_nil_amount_is_read_as_one(string cell) => Assert.Contains(
        "is not above 0", (await Reading.Amounts($"id;loss\n1;{cell}"))
            .FaultAt("row 2, column loss"), StringComparison.Ordinal);

    [Theory]
    [InlineData("27O1900")]
    [InlineData("12k")]
    [InlineData("5%")]
    [InlineData("about 12")]
    [InlineData("1,23,4")]
    [InlineData("(12")]
    [InlineData("1e400")]
    [InlineData("#DIV/0!")]
    [InlineData("2020-01-31")]
    public async Task A_cell_that_is_no_number_is_named_by_row_column_and_content(string cell) => Assert.Equal(
        $"'{cell}' is not a number.", (await Reading.Amounts($"id;Loss\n1;5\n\n2;{cell}"))
            .FaultAt("row 4, column Loss"));

    [Theory]
    [InlineData("id,loss\n1,\"1,234\"\n2,950", "comma", 1.234)]
    [InlineData("id;loss\n1;1.234\n2;950", "point", 1.234)]
    [InlineData("loss\n1.234\n950", "comma", 1234)]
    public async Task An_ambiguous_number_names_the_option_that_settles_it(string csv, string mark, double value)
    {
        Reply refused = await Reading.Amounts(csv);
        Reply settled = await Reading.Amounts(csv, $$""", "file": { "decimalMark": "{{mark}}" }""");

        Assert.Contains("file.decimalMark", refused.FaultAt("row 2, column loss"), StringComparison.Ordinal);
        Assert.Contains(value, settled.AmountsRead());
    }

    [Fact]
    public async Task One_cell_decides_the_decimal_mark_of_its_column_and_one_that_contradicts_is_refused()
    {
        Assert.Equal([1.234, 12.5], (await Reading.Amounts("id;loss\n1;1,234\n2;12,5")).AmountsRead());
        Assert.Equal([12.5, 1234], (await Reading.Amounts("id;loss\n1;1,234\n2;12.5")).AmountsRead());
        Assert.NotEmpty((await Reading.Amounts("id;loss\n1;1,5\n2;2.5\n3;3,5")).FaultAt("row 3, column loss"));
    }

    [Theory]
    [InlineData("id,loss\n1,1.234", "decimalMarkPresumed")]
    [InlineData("id,loss\n1,$5\n2,€6", "mixedCurrencies")]
    [InlineData("name,whatever\na,5", "columnPresumed")]
    public async Task A_doubtful_reading_draws_a_warning(string csv, string code) =>
        Assert.Contains(code, (await Reading.Amounts(csv)).Expect().WarningCodes);

    [Theory]
    [InlineData("2020-01-31")]
    [InlineData("2020/1/31")]
    [InlineData("2020-01-31T23:30:00-05:00")]
    [InlineData("31/01/2020")]
    [InlineData("31.01.20")]
    [InlineData("1/31/2020 10:00 PM")]
    [InlineData("31-Jan-20")]
    [InlineData("31JAN2020")]
    [InlineData("Friday, January 31st, 2020")]
    [InlineData("31. Januar 2020")]
    [InlineData("20200131")]
    [InlineData("43861")]
    [InlineData("43861,75")]
    public async Task A_date_is_read_in_the_usual_spellings(string cell) =>
        Assert.Equal(["2020-01-31"], (await Reading.Dates($"id;date\n1;{cell}")).DatesRead());

    [Fact]
    public async Task The_order_of_day_and_month_comes_from_the_column_the_table_or_the_option()
    {
        const string Open = "date\n03/04/2020";

        Assert.Equal(["2020-04-03", "2020-04-13"], (await Reading.Dates($"{Open}\n13/04/2020")).DatesRead());
        Assert.Equal(["2020-03-04"], (await Reading.Dates("date,closed\n03/04/2020,04/13/2020")).DatesRead());
        Assert.Equal(
            ["2020-04-03"], (await Reading.Dates(Open, """, "file": { "dateOrder": "dayFirst" }""")).DatesRead());
        Assert.Contains(
            "file.dateOrder", (await Reading.Dates(Open)).FaultAt("row 2, column date"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2020-02-30")]
    [InlineData("04/13/2020")]
    [InlineData("12.5")]
    [InlineData("NA")]
    public async Task A_date_that_cannot_be_read_is_named(string cell) => Assert.StartsWith(
        $"'{cell}'", (await Reading.Dates($"id;date\n1;13/04/2020\n2;{cell}"))
            .FaultAt("row 3, column date"), StringComparison.Ordinal);
}

using System.Text;

namespace Ogive.Api.Tests.Files;

public sealed class LayoutTests
{
    [Theory]
    [InlineData("id,loss\n1,10.5\n2,20\n3,45\n", "")]
    [InlineData("ID ; LOSS (EUR) ;\r\n1; 10,5;\r\n2; 20;\r\n3; 45;\r\n;;\r\n", "")]
    [InlineData("loss\tnote\r10.5\t\"a, b\nc\"\r20\t5\" pipe\r\r45\t", "")]
    [InlineData("id,cause,loss\n1,fire; smoke,10.5\n2,a; b; c,20\n3,d; e,45", "")]
    [InlineData("Loss\n10,5\n20\n45", "")]
    [InlineData("10.5\n20\n45", "")]
    [InlineData("name,whatever\na,10.5\nb,20\nc,45", "")]
    [InlineData("sep=;\nid;loss\n1;10,5\n2;20\n3;45", "")]
    [InlineData("Motor, paid\nAmount:;in euros\n\nid;cause;loss\n1;a;10,5\n2;b;20\n3;c;45", "1 title, 2 title")]
    [InlineData("id,loss\n,EUR\n1,10.5\nid,loss\n2,20\n3,45\nTotal,75.5", "2 units, 4 repeatedHeader, 7 total")]
    [InlineData("id,loss\n1,10.5\n2,20\n3,45\n,75.5\n\nSource: ledger", "5 total, 7 note")]
    [InlineData("id,loss\nA1,10.5\nA2,20\nA3,45\nTotal,76\nAverage,25", "5 total, 6 total")]
    [InlineData(
        "cause,loss\nfire,10.5\nhail,20\nSubtotal,30.5\nflood,45\nSubtotal,45\nGrand total,75.5",
        "4 total, 6 total, 7 total")]
    [InlineData("id,cause,loss\nA1,fire,10.5\nA2,hail,20\nA3,fire,45\nAll,,75.5", "5 total")]
    [InlineData("Claim No,Amount EUR\n1,10.5\n2,20\n3,45", "")]
    [InlineData("age,loss_usd\n1,10.5\n2,20\n3,45", "")]
    [InlineData("Alter;Betrag in €\n1;10,5\n2;20\n3;45", "")]
    [InlineData("\"\",\"x\"\n\"1\",10.5\n\"2\",20\n\"3\",45", "")]
    [InlineData("Policy ID,Year,Claim\n7,2020,10.5\n8,2020,20\n9,2021,45", "")]
    [InlineData("loss,id\n10.5,a\n20,b\n45,c\n75.5,Total", "5 total")]
    [InlineData("kind,loss\nPartial,10.5\nTotal,20\nTotal loss,45", "")]
    public async Task A_file_as_saved_gives_the_clean_files_claims_and_lists_its_other_rows(string csv, string skipped)
    {
        Reply reply = await Reading.Amounts(csv);

        Assert.Equal([10.5, 20, 45], reply.AmountsRead());
        Assert.Equal((3, skipped), (reply.Number("input.rows"), reply.Skipped()));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("windows-1252", false)]
    public async Task The_encoding_is_found_from_the_bytes(string name, bool hasMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);

        Reply reply = await Reading.Amounts(
            [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("Schadenhöhe;Nr\r\n12,5 €;1\r\n")]);

        Assert.Equal([12.5], reply.AmountsRead());
        Assert.Equal((name, "Schadenhöhe"), (reply.TextAt("input.encoding"), reply.TextAt("input.columns.amount")));
    }

    [Theory]
    [InlineData("loss\n10\n20\n45\n75")]
    [InlineData("loss\n75\n10\n20\n45")]
    [InlineData("id,loss\nA,10\nB,20\nC,30\n,60\n,20")]
    [InlineData("kind,loss\nfire,10\nhail,20\nSubtotal,31\nflood,45")]
    public async Task What_may_be_a_total_and_is_kept_draws_a_warning(string csv)
    {
        Reply reply = await Reading.Amounts(csv);

        Assert.Equal(4, reply.AmountsRead().Count);
        Assert.Contains("possibleTotal", reply.WarningCodes);
    }

    [Theory]
    [InlineData("", "file", "empty")]
    [InlineData("id,loss\n", "file", "no rows")]
    [InlineData("%PDF-1.7\n", "file", "PDF")]
    [InlineData("id,name,loss\n1,\"a,10\n2,b,20", "file", "row 2 is not closed")]
    [InlineData("id,loss\n1,1,234.5\n2,500", "row 2", "3 cells")]
    [InlineData("id,loss,note\n1,1,234.5,\n2,500,", "row 2", "4 cells")]
    [InlineData("id,loss\n1,5\n2", "row 3, column loss", "empty")]
    [InlineData("loss\n5\n6\nseven", "row 4, column loss", "seven")]
    [InlineData("1O0\n200\n300", "row 1, column A", "1O0")]
    [InlineData("id,paid,incurred\n1,2,3", "columns.amount", "paid, incurred")]
    [InlineData("Paid EUR,Paid USD\n1,2", "columns.amount", "Paid EUR, Paid USD")]
    [InlineData("a,b\n1,2", "columns.amount", "a, b")]
    public async Task A_file_that_cannot_be_read_is_refused_with_the_cause(string csv, string place, string cause) =>
        Assert.Contains(cause, (await Reading.Amounts(csv)).FaultAt(place), StringComparison.Ordinal);

    [Fact]
    public async Task Columns_are_mapped_in_any_case_and_a_misspelling_gets_a_suggestion()
    {
        const string Csv = "Gross,Net\n9,4";

        Assert.Equal([4], (await Reading.Amounts(Csv, """, "columns": { "amount": "NET" }""")).AmountsRead());
        Assert.Contains(
            "Did you mean 'Gross'?",
            (await Reading.Amounts(Csv, """, "columns": { "amount": "gros" }""")).FaultAt("columns.amount"),
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_mapped_header_does_not_match_one_in_another_currency() => Assert.NotEmpty(
        (await Reading.Amounts("Paid EUR\n5", """, "columns": { "amount": "Paid USD" }""")).FaultAt("columns.amount"));

    [Fact]
    public async Task An_empty_truncation_point_is_none()
    {
        Reply reply = await Reading.Amounts("loss,truncation\n10,4\n20,\n45,5");

        Close.To((75.0 - 9) / 3, reply.Expect().Number("fits[0].severity.scale"), 1e-15);
    }

    [Fact]
    public async Task The_header_row_and_the_delimiter_can_be_given()
    {
        Reply byLetter =
            await Reading.Amounts("1,5\n2,6", """, "columns": { "amount": "B" }, "file": { "headerRow": 0 }""");
        Reply oneColumn = await Reading.Amounts("1,5\n2,6", """, "file": { "delimiter": "none" }""");

        Assert.Equal([5, 6], byLetter.AmountsRead());
        Assert.Equal([1.5, 2.6], oneColumn.AmountsRead());
    }
}

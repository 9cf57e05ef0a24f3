using System.Text;

namespace Ogive.Api.Tests.Features.Extremes;

public sealed class ExceedanceFitTests
{
    private const string Route = "fits/exceedances";
    private const string Exponential = """ "families": ["exponential"] """;

    // Over twenty days the first book has 0, 1, 2, 3, 0, ... claims a day, and the second one more.
    private static readonly (string Day, int Amount)[] North = Claims(0, 100);
    private static readonly (string Day, int Amount)[] South = Claims(1, 150);

    private static readonly string OneFile = "Book;Date;Amount\n" + Rows(North, "North;") + Rows(South, "South;");

    [Fact]
    public async Task JSON_two_files_and_one_file_give_the_same_fit()
    {
        static string Json((string Day, int Amount)[] claims) =>
            string.Join(',', claims.Select(claim => $$"""{ "date": "{{claim.Day}}", "amount": {{claim.Amount}} }"""));
        static byte[] File((string, int)[] claims) => Encoding.UTF8.GetBytes($"date;amount\n{Rows(claims, "")}");

        Reply[] replies =
        [
            await Service.Post(
                Route, $$"""{ "reference": [{{Json(North)}}], "candidate": [{{Json(South)}}], {{Exponential}} }"""),
            await Uploads.Post(Route, $"{{{Exponential}}}", ("north.csv", File(North)), ("south.csv", File(South))),
            await Uploads.Post(Route, OneFile, $$"""{ "candidateName": "south", {{Exponential}} }"""),
        ];

        Assert.All(replies, reply =>
        {
            Close.To(1.5, reply.Expect().Number("reference.frequency.mean"), 1e-14);
            Close.To(South.Average(claim => claim.Amount), reply.Number("candidate.severity.scale"), 1e-12);
            Close.To(1, reply.Number("countCorrelation"), 1e-12);
            Assert.Equal(20, reply.Number("periods"));
            Assert.Equal(South.Count(claim => claim.Amount > 300), reply.Number("observedExceedances"));
            Assert.Contains("countsCorrelated", reply.WarningCodes);
        });
    }

    [Fact]
    public async Task The_fitted_books_give_the_same_answer_on_the_exceedances_route()
    {
        Reply fit = (await Uploads.Post(Route, OneFile, """{ "periods": 365 }""")).Expect();

        Reply direct = await Service.Post(
            "exceedances",
            $$"""{ "reference": {{fit["reference"]}}, "candidate": {{fit["candidate"]}}, "periods": 365 }""");

        Assert.Equal(fit.Number("mean"), direct.Expect().Number("mean"));
        Assert.Contains("referenceAssumed", fit.WarningCodes);
    }

    [Fact]
    public async Task Uncorrelated_counts_and_other_portfolios_are_told_apart()
    {
        // 1, 2, 2, 1 claims a day has no correlation with 0, 1, 2, 3.
        (string, int)[] west = [.. South.Where(claim => claim.Amount == 150 || claim.Amount == 300
            && South.Count(other => other.Day == claim.Day) < 4)];

        Reply reply = (await Uploads.Post(
            Route,
            OneFile + Rows(west, "West;"),
            $$"""{ "referenceName": "North", "candidateName": "West", {{Exponential}} }""")).Expect();

        Close.Within(0, reply.Number("countCorrelation"), 1e-12);
        Assert.Contains("otherPortfolios", reply.WarningCodes);
        Assert.DoesNotContain("countsCorrelated", reply.WarningCodes);
    }

    [Fact]
    public async Task Days_that_only_one_portfolio_covers_are_pointed_out()
    {
        Reply reply = (await Uploads.Post(Route, OneFile + "South;2024-09-30;200\n", $"{{{Exponential}}}")).Expect();

        Assert.Contains("differentSpans", reply.WarningCodes);
        Assert.Contains("overdispersed", reply.WarningCodes);
    }

    [Theory]
    [InlineData("West;2024-05-02;7\n", "{}", "referenceName")]
    [InlineData("", """{ "referenceName": "East" }""", "referenceName")]
    [InlineData("North;2024-05-02;0\n", "{}", "row 82, column Amount")]
    [InlineData("North;2023-05-02;5\n", """{ "from": "2024-01-01" }""", "row 82, column Date")]
    public async Task A_fault_is_named(string row, string request, string path) =>
        Assert.NotEmpty((await Uploads.Post(Route, OneFile + row, request)).FaultAt(path));

    private static (string Day, int Amount)[] Claims(int least, int unit) =>
    [
        .. from day in Enumerable.Range(0, 20)
           from claim in Enumerable.Range(1, least + (day % 4))
           select ($"2024-05-{day + 1:00}", unit * claim),
    ];

    private static string Rows((string Day, int Amount)[] claims, string lead) =>
        string.Concat(claims.Select(claim => $"{lead}{claim.Day};{claim.Amount}\n"));
}

using System.Text.Json.Nodes;

namespace Ogive.Api.Tests.Features.Fits;

public sealed class FrequencyFitTests
{
    private const string Route = "fits/frequency";

    [Fact]
    public async Task Every_fit_is_accepted_unchanged_and_has_the_likelihood_of_its_probabilities()
    {
        double[] policies = [8120, 1490, 305, 66, 15, 4];

        Reply reply = await Service.Post(
            Route, Repository.Read("examples/fits-frequency.policies-by-number-of-claims.json"));

        Assert.Equal(7, reply.Expect()["fits"]!.AsArray().Count);
        foreach (JsonNode? fit in reply["fits"]!.AsArray())
        {
            string request = $$"""{ "frequency": {{fit!["frequency"]}}, "maxCount": 5 }""";
            Reply count = (await Service.Post("frequency", request)).Expect();
            Close.To(
                policies.Select((weight, k) => weight * Math.Log(count.Number($"probabilities[{k}]"))).Sum(),
                (double)fit["logLikelihood"]!,
                1e-12);
        }
    }

    [Fact]
    public async Task Counts_and_exposures_come_from_a_file_and_the_model_is_for_the_target()
    {
        Reply reply = await Uploads.Post(
            Route,
            "Year,Claims,Exposure\n2023,5,100\n2024,7,140\nTotal,12,240",
            """{ "targetExposure": 200, "families": ["poisson"] }""");

        Close.To(10, reply.Expect().Number("fits[0].frequency.mean"), 1e-14);
        Close.To(10 / Math.Sqrt(12), reply.Number("fits[0].parameters[0].standardError"), 1e-14);
    }

    [Fact]
    public async Task A_file_with_only_the_year_of_each_claim_counts_the_empty_years()
    {
        Reply reply = await Uploads.Post(Route, "Year,Loss\n2020,5\n2020,6\n2023,7");

        Assert.Equal([2, 0, 0, 1], reply.Expect()["periods"]!.AsArray().Select(period => (int)period!["count"]!));
    }

    [Theory]
    [InlineData("Year,Nbr\n2020,15\n2021,16\n2022,7")]
    [InlineData("Date,Nbr\n2020-01-31,15\n2020-02-29,16\n2020-03-31,7")]
    public async Task A_row_for_each_period_is_not_taken_for_one_claim_in_each(string csv)
    {
        Reply mapped = await Uploads.Post(Route, csv, """{ "columns": { "count": "nbr" } }""");

        Assert.NotEmpty((await Uploads.Post(Route, csv)).FaultAt("columns.count"));
        Close.To(38.0 / 3, mapped.Expect().Number("mean"), 1e-15);
    }

    [Fact]
    public async Task The_amounts_of_dated_claims_are_not_taken_for_counts() => Assert.NotEmpty(
        (await Uploads.Post(Route, "When,Paid\n2020-01-15,90\n2020-03-20,50\n2021-08-30,70")).FaultAt("columns.count"));

    [Fact]
    public async Task A_table_of_frequencies_is_weighted_by_its_policies()
    {
        Reply reply = await Uploads.Post(Route, "Number of claims,Number of policies\n0,850\n1,120\n2,25\n4,5");

        Close.To(0.19, reply.Expect().Number("mean"), 1e-15);
        Assert.Contains("columnPresumed", reply.WarningCodes);
    }

    [Fact]
    public async Task A_year_observed_in_part_draws_a_warning_until_its_end_is_given()
    {
        string claims = "date\n"
            + string.Join('\n', Enumerable.Range(0, 73).Select(day => $"{new DateOnly(2025, 1, 1).AddDays(day):O}"));

        Reply presumed = await Uploads.Post(Route, claims);
        Reply told = await Uploads.Post(Route, claims, """{ "to": "2025-03-14" }""");

        Assert.Contains("partialPeriod", presumed.Expect().WarningCodes);
        Assert.DoesNotContain("partialPeriod", told.Expect().WarningCodes);
        Close.To(365, told.Number("mean"), 1e-14);
    }

    [Theory]
    [InlineData("""{ }""", "counts")]
    [InlineData("""{ "counts": [1], "dates": ["2020-01-01"] }""", "counts")]
    [InlineData("""{ "counts": [1, 2.5] }""", "counts[1]")]
    [InlineData("""{ "counts": [1, 2], "exposures": [1] }""", "exposures")]
    [InlineData("""{ "counts": [1, 2], "exposures": [1, 0] }""", "exposures[1]")]
    [InlineData("""{ "counts": [1, 2], "weights": [0, 0] }""", "weights")]
    [InlineData("""{ "counts": [1, 2], "period": "year" }""", "period")]
    [InlineData("""{ "counts": [1, 2], "targetExposure": 2 }""", "targetExposure")]
    [InlineData("""{ "dates": ["9999-12-31"] }""", "dates[0]")]
    [InlineData("""{ "dates": ["2020-01-01"], "from": "2021-01-01" }""", "from")]
    public async Task Bad_input_is_named(string request, string path) =>
        Assert.NotEmpty((await Service.Post(Route, request)).FaultAt(path));
}

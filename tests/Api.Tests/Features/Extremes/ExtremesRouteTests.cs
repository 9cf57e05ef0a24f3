namespace Ogive.Api.Tests.Features.Extremes;

public sealed class ExtremesRouteTests
{
    private const string Size = """ "severity": { "type": "exponential", "scale": 100 } """;
    private const string Three = $$"""{ "frequency": { "type": "fixed", "count": 3 }, {{Size}} }""";

    [Fact]
    public async Task The_largest_claim_is_zero_in_a_period_without_one()
    {
        Reply reply = (await Service.Post(
            "largest-claims",
            $$"""{ "frequency": { "type": "poisson", "mean": 2 }, {{Size}}, "measures": { "levels": [0.1, 0.9] } }"""))
            .Expect();

        Close.To(Math.Exp(-2), reply.Number("zeroProbability"), 1e-14);
        Assert.Equal(0, reply.Number("summary.levels[0].valueAtRisk"));
        Close.To(-100 * Math.Log(-Math.Log(0.9) / 2), reply.Number("summary.levels[1].valueAtRisk"), 1e-12);
    }

    [Theory]
    [InlineData("", 1e-9)]
    [InlineData(""", "method": "monteCarlo", "seed": 1""", 0.02)]
    public async Task Of_two_like_books_each_is_as_likely_to_hold_the_largest_claim(string more, double tolerance)
    {
        Reply reply = (await Service.Post(
            "exceedances", $$"""{ "reference": {{Three}}, "candidate": {{Three}}, "periods": 2{{more}} }""")).Expect();

        Close.To(0.5, reply.Number("probabilities[0]"), tolerance);
        Close.To(6 / 7.0, reply.Number("mean"), tolerance);
        Assert.Equal(7, reply["probabilities"]!.AsArray().Count);
        Assert.Equal(more.Length > 0, reply["meanStandardError"] is not null);
    }

    [Theory]
    [InlineData("periods", "1.5")]
    [InlineData("periods", "0")]
    [InlineData("maxCount", "10001")]
    [InlineData("simulations", "1000")]
    public async Task A_fault_is_named(string field, string value) => Assert.NotEmpty(
        (await Service.Post(
            "exceedances", $$"""{ "reference": {{Three}}, "candidate": {{Three}}, "{{field}}": {{value}} }"""))
        .FaultAt(field));
}

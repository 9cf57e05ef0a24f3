using System.Text.Json.Nodes;

namespace Ogive.Api.Tests.Features.Claims;

public sealed class ClaimsStudyTests
{
    [Fact]
    public async Task The_generator_states_what_its_claims_go_on_to_pay()
    {
        Reply cut = (await Service.Post("simulations/claims", """{ "claims": 100, "seed": 3 }""")).Expect();
        JsonArray whole = await MadeUpBook.Claims(100, """, "runOff": true""");

        Close.To(PaidAfter(whole, 10, 10), cut.Number("outstanding"), 1e-12);
        Assert.Equal(0, PaidAfter(cut["claims"]!.AsArray(), 10, 10));
    }

    [Fact]
    public async Task A_backtest_compares_each_methods_reserve_with_what_was_paid()
    {
        JsonArray claims = await MadeUpBook.Claims(200, """, "runOff": true""");

        Reply reply = (await Uploads.Post(
            "reserves/backtest", MadeUpBook.Csv(claims), """{ "valuations": [9, 10] }""")).Expect();

        Assert.Equal(8, reply["scores"]!.AsArray().Count);
        Close.To(PaidAfter(claims, 9, 9), reply.Number("results[0].actual"), 1e-12);
        Assert.Null(reply["results[0].horizon"]);
        Reply direct = await MadeUpBook.Reserve(claims, """, "simulations": 400""");
        Close.To(direct.Number("total.reserve"), reply.Number("results[1].predicted"), 1e-9);
    }

    [Fact]
    public async Task A_backtest_of_a_history_still_open_stops_at_its_end_and_carries_on_past_a_refusal()
    {
        JsonArray claims = await MadeUpBook.Claims(600);

        Reply reply = (await Service.Post(
            "reserves/backtest",
            $$"""
            { "claims": {{claims.ToJsonString()}}, "valuations": [1, 8], "asAt": 10, "methods": ["paymentHistory"] }
            """)).Expect();

        Assert.Equal("tooFewSettledClaims", reply.TextAt("results[0].refusal.code"));
        Assert.Equal(2, reply.Number("results[1].horizon"));
        Assert.InRange(reply.Number("results[1].predicted") / reply.Number("results[1].reserve"), 0.05, 0.6);
        Assert.Contains("notRunOff", reply.WarningCodes);
    }

    [Theory]
    [InlineData(""" "methods": ["mack"] """, "methods[0]")]
    [InlineData(""" "valuations": [7] """, "valuations[0]")]
    [InlineData(""" "valuations": ["soon"] """, "valuations[0]")]
    public async Task A_backtest_refuses_what_does_not_fit_the_claims(string members, string path) => Assert.NotEmpty(
        (await Service.Post("reserves/backtest", $$"""{ "claims": [{ "reported": 0, "settled": 5 }], {{members}} }"""))
            .FaultAt(path));

    [Fact]
    public async Task The_study_ranks_the_true_parameters_the_default_and_the_settled_mean_in_that_order()
    {
        const string Request = """
            { "design": { "count": { "type": "discreteUniform", "min": 1, "max": 5 } }, "sizes": [400],
              "methods": ["paymentHistory", "sampleMean"], "replications": 16, "seed": 1 }
            """;

        Reply reply = (await Service.Post("studies/reserving", Request)).Expect();

        Assert.Equal("trueParameters", reply.TextAt("rows[2].method"));
        Assert.InRange(reply.Number("rows[0].meanError"), reply.Number("rows[2].meanError"), 0.3);
        Assert.InRange(reply.Number("rows[1].bias"), -0.8, -0.25);
    }

    [Fact]
    public async Task Equal_totals_however_split_are_reserved_exactly_by_their_mean()
    {
        string csv = "Total,Report Date,Settled\n"
            + string.Concat(Enumerable.Range(0, 60).Select(i => $"100,{i},{i + 9}\n"));
        const string Request = """{ "methods": ["sampleMean"], "replications": 3, "valuation": 40 }""";

        Reply reply = (await Uploads.Post("studies/reserving", csv, Request)).Expect();

        Close.To(0, reply.Number("rows[0].meanError"), 1e-12);
        Assert.Equal(60, reply.Number("rows[0].claims"));
    }

    [SkippableFact]
    public async Task On_the_SynthETIC_claims_the_default_has_under_half_the_chain_ladders_error()
    {
        const string Request = """
            { "valuations": [24, 40], "methods": ["paymentHistory", "chainLadder"], "period": 4, "simulations": 100 }
            """;

        Reply reply = (await Uploads.PostShared("reserves/backtest", "synthetic_payments.csv", Request)).Expect();

        Assert.InRange(reply.Number("scores[0].meanAbsoluteRelativeError"), 0, 0.2);
        Assert.InRange(reply.Number("scores[1].meanAbsoluteRelativeError"), 0.54, 0.55);
    }

    private static double PaidAfter(JsonArray claims, double reportedBy, double time) => claims
        .Where(claim => (double)claim!["reported"]! <= reportedBy)
        .SelectMany(claim => claim!["payments"]!.AsArray())
        .Sum(paid => (double)paid!["time"]! > time ? (double)paid["amount"]! : 0);
}

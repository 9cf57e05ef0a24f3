using System.Text.Json.Nodes;

namespace Ogive.Api.Tests.Features.CorrelatedSums;

public sealed class SumStudyTests
{
    private const string Design = """
        { "count": { "type": "poisson", "mean": 2 }, "payments": { "mu": 1, "sigma": 1, "logCorrelation": 0.62 } }
        """;

    [Theory]
    [InlineData("estimators", "moments", 10 * 7 * 6)]
    [InlineData("approximation", "rows", 336)]
    public async Task The_published_designs_are_the_default_and_run_as_a_job(string study, string table, int rows)
    {
        string job = await Service.Client.Submit("""{ "replications": 1, "seed": 4 }""", $"studies/{study}");

        Reply reply = (await Service.Client.ResultOf(job)).Expect();

        Assert.Equal(rows, reply[table]!.AsArray().Count);
        Assert.Equal(4, reply.Number("seed"));
        Assert.Contains("fewReplications", reply.WarningCodes);
    }

    [Fact]
    public async Task Every_replication_is_accounted_for()
    {
        Reply reply = await Service.Post("studies/estimators", $$"""
            { "designs": [{{Design}}], "sampleSizes": [6], "estimators": ["gmmIterated"],
              "replications": 200, "seed": 1 }
            """);

        JsonNode record = reply.Expect()["outcomes[3]"]!;
        Assert.Equal("gmmIterated", (string?)record["estimator"]);
        Assert.InRange((int)record["failed"]!, 1, 199);
        Assert.InRange((int)record["notConverged"]!, 1, 199);
        Assert.Equal(200, (int)record["failed"]! + reply.Number("parameters[0].estimates"));
        Assert.Superset(new HashSet<string> { "replicationsFailed", "notConverged" }, reply.WarningCodes.ToHashSet());
    }

    [Fact]
    public async Task Scores_are_in_the_units_of_the_quantity()
    {
        Reply reply = await Service.Post("studies/estimators", $$"""
            { "designs": [{{Design}}], "sampleSizes": [100], "estimators": [], "replications": 500, "seed": 1 }
            """);

        Close.To(8.963378140676129, reply.Expect().Number("moments[0].trueValue"), 1e-12);
        Close.Within(
            1.7820442366,
            reply.Number("moments[0].meanSquaredError"),
            4 * reply.Number("moments[0].meanSquaredErrorStandardError"));
        Close.To(Math.Sqrt(1.7820442366 / 500), reply.Number("moments[0].biasStandardError"), 0.15);
    }

    [Theory]
    [InlineData("estimators", """ "sampleSizes": [10, 1] """, "sampleSizes[1]")]
    [InlineData("estimators", """ "estimators": [], "scoredPayments": 2 """, "scoredPayments")]
    [InlineData("estimators", """ "replications": 0 """, "replications")]
    [InlineData("approximation", """ "method": "auto" """, "method")]
    [InlineData("approximation", """ "designs": [] """, "designs")]
    public async Task A_bad_design_is_named(string study, string fields, string path) =>
        Assert.NotEmpty((await Service.Post($"studies/{study}", $$"""{ {{fields}} }""")).FaultAt(path));

    [Theory]
    [InlineData("\"mean\": 2", "\"mean\": 0", "designs[0].count")]
    [InlineData("\"mean\": 2", "\"mean\": 900", "designs[0].count")]
    [InlineData("0.62", "-0.5", "designs[0].payments.logCorrelation")]
    [InlineData("\"sigma\": 1", "\"sigma\": -1", "designs[0].payments.sigma")]
    public async Task A_bad_model_is_named(string old, string spoilt, string path)
    {
        string design = Design.Replace(old, spoilt, StringComparison.Ordinal);

        Reply reply = await Service.Post("studies/approximation", $$"""{ "designs": [{{design}}] }""");

        Assert.NotEmpty(reply.FaultAt(path));
    }
}

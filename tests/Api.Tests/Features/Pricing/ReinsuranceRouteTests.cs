using System.Text.Json.Nodes;

namespace Ogive.Api.Tests.Features.Pricing;

public sealed class ReinsuranceRouteTests
{
    // Every claim is 30, and there are 0, 1, 2 or 3 of them.
    private const string Book = """
        "frequency": { "type": "discrete", "probabilities": [0.4, 0.3, 0.2, 0.1] },
        "severity": { "type": "empirical", "values": [30] }
        """;

    [Fact]
    public async Task A_layer_with_one_reinstatement_is_priced_as_on_paper()
    {
        Reply reply = (await Post("""
            "layers": [{ "attachment": 10, "limit": 15, "share": 0.5, "reinstatements": [1] }], "seed": 1,
            "measures": { "levels": [0.95], "premiums": [{ "principle": "expectedValue", "loading": 0.2 }] }
            """)).Expect();

        double ceded = 7.5 * (0.3 + (2 * 0.3));
        Close.To(ceded, reply.Number("layers[0].summary.mean"), 1e-8);
        Close.To(ceded / 1.6, reply.Number("layers[0].purePremium"), 1e-8);
        Close.To(ceded / 1.6 / 7.5, reply.Number("layers[0].rateOnLine"), 1e-8);
        Close.To(1.2 * ceded / 1.6, reply.Number("layers[0].loadedPremiums[0].value"), 1e-8);
        Close.To(0.6, reply.Number("layers[0].attachmentProbability"), 1e-8);
        Close.To(0.3, reply.Number("layers[0].exhaustionProbability"), 1e-8);
        Close.To(30 - ceded, reply.Number("net.summary.mean"), 1e-8);
        Assert.Equal(75, reply.Number("net.summary.levels[0].valueAtRisk"));
        Assert.Equal(("monteCarlo", 1), (reply.TextAt("net.method"), reply.Number("seed")));
    }

    [Fact]
    public async Task Without_annual_terms_nothing_is_simulated()
    {
        Reply reply = (await Post("""
            "layers": [{ "attachment": 10, "limit": 10 }], "quotaShare": { "share": 0.25 },
            "measures": { "levels": [0.8] }
            """)).Expect();

        Assert.Equal(30, reply.Number("net.summary.levels[0].valueAtRisk"));
        Assert.Equal(30, reply.Number("ceded.summary.levels[0].valueAtRisk"));
        Close.To(5, reply.Number("quotaShare.summary.mean"), 1e-12);
        Assert.Equal(("fft", null), (reply.TextAt("net.method"), reply["seed"]));
    }

    [Theory]
    [InlineData("""{ "attachment": 5, "limit": 10 }, { "attachment": 10, "limit": 20 }""", "layers", "200%")]
    [InlineData("""{ "attachment": 5, "reinstatements": [1] }""", "layers[0].reinstatements", "limit")]
    [InlineData("""{ "attachment": 5, "limit": 5, "reinstatements": [100] }""", "layers[0].reinstatements[0]", "100%")]
    [InlineData("""{ "attachment": 5, "share": 60 }""", "layers[0].share", "60%")]
    [InlineData("""{ "attachment": 5, "limit": 0 }""", "layers[0].limit", "above 0")]
    [InlineData("", "layers", "at least one")]
    [InlineData(
        """{ "attachment": 5, "limit": 10, "aggregateLimit": 50, "reinstatements": [1] }""",
        "layers[0].aggregateLimit",
        "of 20")]
    public async Task Impossible_terms_are_refused_with_the_reason(string layers, string path, string reason) =>
        Assert.Contains(reason, (await Post($"\"layers\": [{layers}]")).FaultAt(path), StringComparison.Ordinal);

    [Fact]
    public async Task The_worked_example_goes_from_large_losses_to_the_net_VaR()
    {
        string losses = Repository.Read("examples/large-losses.csv");
        string page = Repository.Read("docs/reinsurance-and-portfolios.md");
        string[] parts = [.. page.Split("request='").Skip(1).Select(text => text[..text.IndexOf('\'')])];
        Reply sizes = (await Uploads.Post("fits/severity", losses, parts[0])).Expect();
        Reply counts = (await Uploads.Post("fits/frequency", losses, parts[1])).Expect();
        JsonNode programme = JsonNode.Parse(Repository.Read("examples/reinsurance.large-losses.json"))!;
        Close.To(sizes.Number("fits[0].severity.shape"), (double)programme["severity"]!["shape"]!, 1e-12);
        programme["severity"] = sizes["fits[0].severity"]!.DeepClone();
        programme["frequency"] = counts["fits[0].frequency"]!.DeepClone();

        Reply reply = (await Service.Post("reinsurance", programme.ToJsonString())).Expect();

        Assert.All(
            ["gross.summary.levels[0].valueAtRisk", "layers[0].purePremium", "layers[1].purePremium"],
            path => Assert.Contains($" {reply.Number(path) / 1e6:F2}m", page, StringComparison.Ordinal));

        // Ten million years settled claim by claim in NumPy gave these, with a third of this run's error.
        foreach ((string figure, double expected) in new[] { ("valueAtRisk", 67.52e6), ("tailValueAtRisk", 188.2e6) })
        {
            string path = $"net.summary.levels[0].{figure}";
            Close.Within(expected, reply.Number(path), 4 * reply.Number($"{path}StandardError"));
        }
    }

    private static Task<Reply> Post(string treaties) => Service.Post("reinsurance", $"{{ {Book}, {treaties} }}");
}

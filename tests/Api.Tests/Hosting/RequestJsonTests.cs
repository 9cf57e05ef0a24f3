namespace Ogive.Api.Tests.Hosting;

public sealed class RequestJsonTests
{
    private const string Count = """ "frequency": { "type": "poisson", "mean": 3 } """;
    private const string Size = """ "severity": { "type": "exponential", "scale": 10 } """;

    [Fact]
    public async Task Spelling_that_leaves_no_doubt_is_accepted()
    {
        Reply reply = await Service.Post("aggregate", """
            { "Frequency": { "Mean": "3", "Type": "Poisson" }, "severity": { "scale": 1e1, "type": "EXPONENTIAL" },
              "method": "FFT", "coverage": null }
            """);

        Assert.Equal((30, "fft"), (reply.Expect().Number("summary.mean"), reply.TextAt("method")));
    }

    [Theory]
    [InlineData(""" "coverage": { "limt": 5 } """, "coverage.limt", "Did you mean 'limit'?")]
    [InlineData(""" "coverage": { "limit": 5, "LIMIT": 6 } """, "coverage.limit", "twice")]
    [InlineData(""" "coverage": { "limit": "NaN" } """, "coverage.limit", "finite")]
    [InlineData(""" "coverage": { "limit": 1e999 } """, "coverage.limit", "finite")]
    [InlineData(""" "coverage": [] """, "coverage", "object")]
    [InlineData(""" "method": "panjr" """, "method", "Did you mean 'panjer'?")]
    [InlineData(""" "method": 2 """, "method", "not known")]
    [InlineData(""" "simulations": 1000 """, "simulations", "monteCarlo")]
    [InlineData(""" "measures": { "levels": [0.5, 99.5] } """, "measures.levels[1]", "0.995")]
    [InlineData(""" "measures": { "premiums": [null] } """, "measures.premiums[0]", "null")]
    [InlineData(""" "grid": { "step": 1 } """, "grid.points", "required")]
    [InlineData(""" "grid": { "step": 1, "points": 2.5 } """, "grid.points", "whole")]
    [InlineData(""" "grid": { "step": 1, "points": 2000000000 } """, "grid.points", "1,048,576")]
    [InlineData(""" "grid": """, "$", "broken")]
    public async Task A_fault_is_named_by_its_path(string more, string path, string message)
    {
        Reply reply = await Service.Post("aggregate", $"{{ {Count}, {Size}, {more} }}");

        Assert.Contains(message, reply.FaultAt(path), StringComparison.Ordinal);
        Assert.Equal(("application/problem+json", "invalidRequest"), (reply.MediaType, reply.TextAt("code")));
    }

    [Theory]
    [InlineData("""{ "type": "lognormal", "mu": 1, "sigma": -1 }""", "severity.sigma")]
    [InlineData("""{ "type": "lognormal", "sigma": 1 }""", "severity.mu")]
    [InlineData("""{ "type": "lognormal", "mu": 1, "sigma": 1, "mean": 5 }""", "severity")]
    [InlineData("""{ "type": "lognorm" }""", "severity.type")]
    [InlineData("""{ "type": "discrete", "values": [1, 2], "probabilities": [0.5, 0.4] }""", "severity.probabilities")]
    [InlineData(
        """{ "type": "mixture", "weights": [1], "components": [{ "type": "exponential", "scale": 0 }] }""",
        "severity.components[0].scale")]
    public async Task A_faulty_severity_is_named_by_its_path(string severity, string path) =>
        Assert.NotEmpty((await Service.Post("severity", $$"""{ "severity": {{severity}} }""")).FaultAt(path));

    [Fact]
    public async Task Deep_nesting_is_refused() => Assert.Contains(
        "nested", (await Service.Post("aggregate", new string('[', 10_000))).FaultAt("$"), StringComparison.Ordinal);

    [Fact]
    public async Task Every_refusal_is_a_problem_document()
    {
        Reply wrongType = await Service.Client.Call(HttpMethod.Post, "v1/aggregate", new StringContent("{}"));

        Assert.Equal("unsupportedMediaType", wrongType.Expect(415).TextAt("code"));
        Assert.Equal("notFound", (await Service.Client.Get("v1/nothing")).Expect(404).TextAt("code"));
        Assert.Equal("methodNotAllowed", (await Service.Client.Get("v1/aggregate")).Expect(405).TextAt("code"));
    }
}

namespace Ogive.Api.Tests.Features.Pricing;

public sealed class PortfolioRouteTests
{
    private const string Line =
        """{ "frequency": { "type": "fixed", "count": 1 }, "severity": { "type": "exponential", "scale": 10 } }""";

    [Fact]
    public async Task Like_independent_lines_share_the_TVaR_and_the_benefit_equally()
    {
        // The total is gamma(3, 10), whose 99% VaR is half of chi-square(6)'s 16.81189383, times 10.
        Reply reply = (await Post(""" "measures": { "levels": [0.99] } """)).Expect();

        double alone = 10 * (1 + Math.Log(100));
        double total = reply.Number("summary.levels[0].tailValueAtRisk");
        Close.To(84.05946915, reply.Number("summary.levels[0].valueAtRisk"), 1e-5);
        Close.To(total / 3, reply.Number("lines[2].allocations[0].tailValueAtRisk"), 1e-9);
        Close.To(alone - (total / 3), reply.Number("lines[0].allocations[0].diversificationBenefit"), 1e-4);
        Close.To((3 * alone) - total, reply.Number("diversification[0].tailValueAtRisk"), 1e-4);
        Assert.Equal(("line 2", "fft"), (reply.TextAt("lines[1].name"), reply.TextAt("method")));
    }

    [Theory]
    [InlineData("""{ "type": "gaussian", "correlation": 1 }""")]
    [InlineData("""{ "type": "t", "correlation": [[1, 1, 1], [1, 1, 1], [1, 1, 1]], "degreesOfFreedom": 3 }""")]
    [InlineData("""{ "type": "gumbel", "theta": 1000 }""")]
    public async Task Lines_that_move_as_one_do_not_diversify(string dependence)
    {
        Reply reply = (await Post($$""" "dependence": {{dependence}}, "seed": 1, "measures": { "levels": [0.9] } """))
            .Expect();

        double error = reply.Number("summary.levels[0].tailValueAtRiskStandardError");
        Close.Within(0, reply.Number("diversification[0].tailValueAtRisk"), 4 * error);
        Close.To(1 / 3.0, reply.Number("lines[1].allocations[0].share"), 1e-3);
        Assert.Equal(30, reply.Number("summary.mean"));
    }

    [Theory]
    [InlineData("[[1, 0.9, -0.9], [0.9, 1, 0.9], [-0.9, 0.9, 1]]", "", "positive semi-definite")]
    [InlineData("-0.6", "", "-0.5")]
    [InlineData("1.2", "", "from -1 to 1")]
    [InlineData("[[1, 0], [0, 1]]", "", "3 rows")]
    [InlineData("[[1, 0.2, 0], [0.3, 1, 0], [0, 0, 1]]", "[0][1]", "symmetric")]
    [InlineData("[[1, 0, 0], [0, 2, 0], [0, 0, 1]]", "[1][1]", "diagonal")]
    public async Task An_impossible_correlation_is_refused_with_the_reason(string matrix, string place, string reason)
    {
        Reply reply = await Post($$""" "dependence": { "type": "gaussian", "correlation": {{matrix}} } """);

        Assert.Contains(reason, reply.FaultAt($"dependence.correlation{place}"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(""" "simulations": 1000 """, "simulations")]
    [InlineData(""" "dependence": { "type": "gumbel", "theta": 0.5 } """, "dependence.theta")]
    public async Task A_fault_is_named(string more, string path) => Assert.NotEmpty((await Post(more)).FaultAt(path));

    [Fact]
    public async Task A_line_too_heavy_to_simulate_is_named()
    {
        Reply reply = await Service.Post("portfolio", $$"""
            { "lines": [{{Line}}, { "frequency": { "type": "poisson", "mean": 3 },
                                    "severity": { "type": "pareto", "shape": 0.02, "scale": 10 } }],
              "dependence": { "type": "gumbel", "theta": 2 } }
            """);

        Assert.StartsWith("lines[1] cannot be simulated", reply.Expect(422).TextAt("detail"), StringComparison.Ordinal);
    }

    private static Task<Reply> Post(string more) =>
        Service.Post("portfolio", $$"""{ "lines": [{{Line}}, {{Line}}, {{Line}}], {{more}} }""");
}

namespace Ogive.Api.Tests.Features.CorrelatedSums;

public sealed class CorrelatedSumTests
{
    private const string UpToThree = """{ "type": "discreteUniform", "min": 1, "max": 3 }""";
    private const string Poisson = """{ "type": "poisson", "mean": 12 }""";
    private const string Published = """ "mu": 5, "sigma": 1, "logCorrelation": 0.62 """;
    private const string AtHighLevel = """ "measures": { "levels": [0.995] } """;

    [Theory]
    [InlineData(Published)]
    [InlineData(""" "mu": [5, "5", 5], "sigma": [1, 1, 1], "logCorrelation": "0.62" """)]
    [InlineData(""" "mu": 5, "covariance": [[1, 0.62, 0.62], [0.62, 1, 0.62], [0.62, 0.62, 1]] """)]
    [InlineData(""" "mu": 5, "sigma": 1, "logCorrelation": [[1, 0.62], [0.62, 1]], "later": "likeLast" """)]
    [InlineData(""" "mu": 5, "sigma": 1, "correlation": 0.4998761132314532 """)]
    public async Task Every_spelling_of_the_same_payments_gives_the_same_tail(string payments)
    {
        Reply reply = (await Post(UpToThree, payments, AtHighLevel)).Expect();
        Reply again = (await Post(UpToThree, reply["payments"]!.ToJsonString()[1..^1], AtHighLevel)).Expect();

        Close.To(3731.920199722667, reply.Number("summary.levels[0].valueAtRisk"), 1e-5);
        Close.To(5223.890565371951, again.Number("summary.levels[0].tailValueAtRisk"), 1e-5);
        Assert.Equal("commonFactor", reply.TextAt("technique"));
        Assert.Empty(reply.WarningCodes);
    }

    [Fact]
    public async Task Unequal_payments_state_their_seed_and_the_error_reached()
    {
        Reply reply = await Post(
            """{ "type": "fixed", "count": 2 }""",
            """ "mu": [1, 2], "covariance": [[1, -0.3], [-0.3, 0.5]] """,
            """ "measures": { "levels": [0.99], "curvePoints": 20 } """);

        Close.To(44.63120321408254, reply.Expect().Number("summary.levels[0].valueAtRisk"), 1e-5);
        Assert.InRange(reply.Number("accuracy.relativeError"), 1e-12, 1e-5);
        Assert.Equal(0, reply.Number("seed"));
        Close.To(0.999, reply.Number("summary.curve.cdf[19]"), 1e-4);
    }

    [Fact]
    public async Task A_sampled_curve_is_the_exact_one_and_changes_no_other_figure()
    {
        const string Disguised = """ "mu": [5.00000000001, 5, 5], "sigma": 1, "logCorrelation": 0.62 """;
        const string Drawn = """ "tolerance": 1e-3, "measures": { "curvePoints": 200 } """;

        Reply exact = await Post(UpToThree, Published, Drawn);
        Reply sampled = await Post(UpToThree, Disguised, Drawn);
        Reply plain = await Post(UpToThree, Disguised, """ "tolerance": 1e-3 """);

        Assert.Equal(plain["summary.levels"]!.ToJsonString(), sampled["summary.levels"]!.ToJsonString());
        foreach (string figure in (string[])["cdf[3]", "cdf[40]", "density[3]", "density[40]", "density[199]"])
        {
            Close.To(exact.Number($"summary.curve.{figure}"), sampled.Number($"summary.curve.{figure}"), 0.01, figure);
        }
    }

    [Theory]
    [InlineData("mgfMatching")]
    [InlineData("momentMatching")]
    public async Task An_approximation_says_so_and_lists_its_components(string method)
    {
        Reply reply = (await Post(Poisson, Published, $""" "method": "{method}" """)).Expect();

        double listed = reply["components"]!.AsArray().Sum(part => (double)part!["probability"]!);
        Assert.Equal(["approximation"], reply.WarningCodes);
        Close.To(1, reply.Number("zeroProbability") + listed, 1e-12);
        Assert.InRange(reply.Number("accuracy.relativeError"), 1e-5, 0.02);
    }

    [Theory]
    [InlineData("""{ "type": "geometric", "beta": 1 }""", 0.5)]
    [InlineData("""{ "type": "geometric", "beta": 9 }""", 0.1)]
    [InlineData("""{ "type": "binomial", "trials": 2, "probability": 0.1 }""", 0.81)]
    [InlineData("""{ "type": "negativeBinomial", "size": 3, "beta": 1 }""", 0.125)]
    public async Task A_level_that_is_the_probability_of_no_payment_has_a_VaR_of_zero(string count, double level)
    {
        Reply reply = (await Post(count, Published, $$""" "measures": { "levels": [{{level}}] } """)).Expect();

        Assert.Equal(0, reply.Number("summary.levels[0].valueAtRisk"));
        Close.To(reply.Number("summary.mean") / (1 - level), reply.Number("summary.levels[0].tailValueAtRisk"), 1e-12);
    }

    [Fact]
    public async Task A_simulation_is_repeated_by_the_seed_that_it_states()
    {
        Reply first = (await Post(UpToThree, Published, """ "method": "monteCarlo" """)).Expect();
        Reply second = await Post(UpToThree, Published, $""" "method": "monteCarlo", "seed": {first["seed"]} """);

        Assert.Equal(first.Text, second.Text);
        Close.Within(2 * Math.Exp(5.5), first.Number("summary.mean"), 6 * first.Number("summary.meanStandardError"));
    }

    [Theory]
    [InlineData(""" "mu": 0, "covariance": [[1, 0.5], [0.4, 1]] """, ".covariance[1][0]", "symmetric")]
    [InlineData(""" "mu": 0, "covariance": [[1, 2], [2, 1]] """, ".covariance", "positive semi-definite")]
    [InlineData(""" "mu": 0, "covariance": [[1, 0], [0]] """, ".covariance[1]", "square")]
    [InlineData(""" "mu": 0, "covariance": [[1, 0], [0, -1]] """, ".covariance[1][1]", "variance")]
    [InlineData(""" "mu": 0, "covariance": [[1, 0], [0, 1]] """, ".covariance", "can reach 3")]
    [InlineData(""" "mu": 0, "covariance": [1, 1] """, ".covariance", "matrix")]
    [InlineData(""" "mu": [0, 0], "covariance": [[1]] """, "", "mu has 2 and covariance has 1")]
    [InlineData(""" "mu": [], "sigma": 1 """, ".mu", "from 1 to 500")]
    [InlineData(""" "mu": [1, 5000, 1], "sigma": 1 """, ".mu[1]", "logarithms")]
    [InlineData(""" "mu": 0, "sigma": 1, "logCorrelation": -0.9 """, ".logCorrelation", "at most 2 payments")]
    [InlineData(""" "mu": 0, "sigma": 1, "logCorrelation": 1.1 """, ".logCorrelation", "from -1 to 1")]
    [InlineData(""" "mu": 0, "sigma": 1, "correlation": -0.4 """, ".correlation", "from -0.3679 to 1")]
    [InlineData(""" "mu": 0, "sigma": 1, "correlation": [[2]] """, ".correlation[0][0]", "must be 1")]
    [InlineData(""" "mu": 0, "sigma": 1, "correlation": 0, "logCorrelation": 0 """, "", "one of")]
    [InlineData(""" "mu": 0, "sigma": 1, "later": "likeLast" """, ".later", "Applies only")]
    [InlineData(""" "mu": 0 """, "", "Give mu and covariance")]
    public async Task Impossible_payments_are_refused_with_the_reason(string payments, string field, string reason) =>
        Assert.Contains(
            reason, (await Post(UpToThree, payments)).FaultAt($"payments{field}"), StringComparison.Ordinal);

    [Fact]
    public async Task A_list_is_too_short_for_a_count_without_end() => Assert.Contains(
        "no upper bound",
        (await Post(Poisson, """ "mu": [1, 2, 3], "sigma": 1 """)).FaultAt("payments.mu"),
        StringComparison.Ordinal);

    [Theory]
    [InlineData(""" "simulations": 1000 """, "simulations")]
    [InlineData(""" "method": "mgfMatching", "seed": 1 """, "seed")]
    [InlineData(""" "method": "monteCarlo", "tolerance": 0.01 """, "tolerance")]
    public async Task An_option_that_would_be_ignored_is_refused(string options, string field) =>
        Assert.StartsWith(
            "Applies only", (await Post(UpToThree, Published, options)).FaultAt(field), StringComparison.Ordinal);

    [Theory]
    [InlineData(""" "mu": 0, "sigma": 1 """, "independentPayments")]
    [InlineData(""" "mu": 0, "covariance": 1 """, "perfectCorrelation")]
    public async Task A_reading_that_may_not_be_meant_is_pointed_out(string payments, string code) =>
        Assert.Equal([code], (await Post(UpToThree, payments)).Expect().WarningCodes);

    private static Task<Reply> Post(string count, string payments, string rest = """ "method": "auto" """) =>
        Service.Post("correlated-sums", $$"""{ "count": {{count}}, "payments": { {{payments}} }, {{rest}} }""");
}

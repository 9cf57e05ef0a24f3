namespace Ogive.Api.Tests.Features.CorrelatedSums;

public sealed class CorrelatedSumFitTests
{
    private const string Route = "fits/correlated-sum";

    private const string Claims = """
        [361.46, 2124.44], [169.99], [1179.75], [635.08, 1078.82], [125.75, 968.96], [508.8, 1828.67],
        [247.58, 578.88], [79.35, 617.14, 787.1], [813.06, 2967.49, 1347.56], [349.05], [296.9], [1961.47],
        [2412.27, 5450.77], [123.51, 1280.62], [866.33, 1120.88], [817.32, 2733.07], [171.6],
        [328.8, 354.49, 318.64], [931.53, 581.51, 644.89], [583.51, 681.24], [525.5], [91.74, 848.94, 421.1],
        [2009.08, 1716.97], [1300.75, 2523.51, 1448.91], [1624.79, 2863.38], [313.69, 781.43], [100.33],
        [389.09, 762.29, 1638.32], [447.07, 1600.2, 1282.5], [284.17, 619.4, 1129.12], [112.65, 269.73, 91.96],
        [176.35, 417.49, 1704.97], [278.77], [718.95, 552.63, 658.29], [844.97], [281.08, 1937.03, 1144.89],
        [524.78, 775.13], [265.48], [366.88], [546.85, 771.94], [840.25, 508.45], [171.94, 379.92, 4390.55],
        [89.69], [1391.83, 4259.32], [69.67, 258.92, 331.27], [324.31, 1057.6], [240.1, 366.65],
        [243.45, 1014.26, 890.47], [4902.9, 943.97], [417.19, 710.3, 107.35], [504.83, 842.25], [470.81],
        [51.08, 210.82], [165.43], [517.56], [1101.75], [86.39], [90.39], [648.17], [370.49]
        """;

    [Fact]
    public async Task The_separate_fit_gives_independently_computed_figures()
    {
        Reply reply = (await Fit(""" "estimator": "separateMle" """)).Expect();

        Close.To(6.598207376389976, reply.Number("payments.mu[2]"), 1e-12);
        Close.To(0.20673169748639614, reply.Number("payments.covariance[0][2]"), 1e-12);
        Close.To(2907043.277554973, reply.Number("moments.sample.variance"), 1e-12);
        Close.To(1743.8839577203596, reply.Number("moments.plugIn.mean"), 1e-12);
        Close.To(3738263.003339296, reply.Number("moments.plugIn.variance"), 1e-12);
        Assert.False((bool)reply["cramerVonMises.rejected"]!);
        Assert.Empty(reply.WarningCodes);
    }

    // Each objective was written out claim by claim and minimised with SciPy.
    [Theory]
    [InlineData(""" "estimator": "maximumLikelihood" """, 6.703549, 0.244988, null)]
    [InlineData(""" "estimator": "maximumLikelihood", "structure": "exchangeable" """, 6.310820, 0.295011, null)]
    [InlineData(""" "estimator": "gmmTwoStep" """, 6.229354, 0.150801, 8.429176)]
    [InlineData(""" "estimator": "gmmContinuous" """, 6.214197, 0.149087, 8.213719)]
    public async Task A_search_ends_where_another_optimiser_does(
        string options, double mu, double covariance, double? j)
    {
        Reply reply = (await Fit(options)).Expect();

        Close.Within(mu, reply.Number("payments.mu[2]"), 1e-4);
        Close.Within(covariance, reply.Number("payments.covariance[0][2]"), 1e-4);
        Close.Within(j ?? 0, (double?)reply["gmm.hansenJ"] ?? 0, 1e-5);
    }

    [Theory]
    [InlineData("separateMle", "discrete")]
    [InlineData("separateMle", "poisson")]
    [InlineData("maximumLikelihood", "discreteUniform")]
    [InlineData("maximumLikelihood", "zeroModifiedBinomial")]
    [InlineData("gmmIterated", "zeroModifiedPoisson")]
    public async Task What_it_returns_goes_into_correlated_sums_unchanged(string estimator, string family)
    {
        Reply fit = (await Fit($""" "estimator": "{estimator}", "countFamily": "{family}" """)).Expect();

        Reply sum = await Service.Post("correlated-sums", $$"""
            { "count": {{fit["count"]}}, "payments": {{fit["payments"]}}, "method": "mgfMatching" }
            """);

        int last = fit["components"]!.AsArray().Count - 1;
        string[] figures = ["[1].mu", "[2].sigma", $"[{last}].probability", $"[{last}].mu", $"[{last}].sigma"];
        Assert.All(figures, figure =>
            Close.To(fit.Number($"components{figure}"), sum.Expect().Number($"components{figure}"), 1e-9));
    }

    [Fact]
    public async Task A_file_is_gathered_into_settled_claims_in_the_order_paid()
    {
        Reply json = await Service.Post(Route, """{ "claims": [[10, 40], [25], [], [15, 90], [30, 50]] }""");

        Reply file = await Uploads.Post(Route, """
            Claim No,Payment Date,Paid,Settled
            A,2020-03-01,40,2020-03-01
            B,2020-01-05,25,2020-02-01
            A,2020-01-15,10,
            C,,,2020-02-01
            D,2020-01-20,15,2020-06-01
            D,2020-02-20,90,2020-06-01
            E,2020-01-25,-7,
            F,2020-01-25,30,2020-06-01
            F,2020-01-25,50,2020-06-01
            """);

        Assert.Equal(json.Expect()["payments"]!.ToJsonString(), file.Expect()["payments"]!.ToJsonString());
        Close.To(0.2, file.Number("count.probabilities[0]"), 1e-15);
        Assert.Superset(
            new HashSet<string> { "openClaimsLeftOut", "rowsWithoutPayment" }, file.WarningCodes.ToHashSet());
    }

    [Fact]
    public async Task A_recovery_in_a_file_is_refused_by_its_row() => Assert.Contains(
        "negative",
        (await Uploads.Post(Route, "claim,amount\n1,10\n1,-4\n2,7")).FaultAt("row 3, column amount"),
        StringComparison.Ordinal);

    [Theory]
    [InlineData("[[1], [2, 0]]", "claims[1][1]")]
    [InlineData("[[1e300], [2]]", "claims[0][0]")]
    [InlineData("[]", "claims")]
    [InlineData("null", "claims")]
    public async Task Bad_claims_are_named(string claims, string path) =>
        Assert.NotEmpty((await Service.Post(Route, $$"""{ "claims": {{claims}} }""")).FaultAt(path));

    [Theory]
    [InlineData("separateMle", "[[1, 2], []]", "at least 2 settled claims with a payment, and there are 1")]
    [InlineData("maximumLikelihood", "[[1, 2], [3, 5], [4]]", "at least 3 settled claims with 2 or more payments")]
    [InlineData("gmmTwoStep", "[[1, 2], [3, 5], [4], [4], [9]]", "at least 5 claims with different totals")]
    public async Task A_sample_too_small_says_what_it_lacks(string estimator, string claims, string lack)
    {
        Reply reply = await Service.Post(Route, $$"""{ "claims": {{claims}}, "estimator": "{{estimator}}" }""");

        Assert.Contains(lack, reply.Expect(422).TextAt("detail"), StringComparison.Ordinal);
    }

    private static Task<Reply> Fit(string options) =>
        Service.Post(Route, $$"""{ "claims": [{{Claims}}], {{options}} }""");
}

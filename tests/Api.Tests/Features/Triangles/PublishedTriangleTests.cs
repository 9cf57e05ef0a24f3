using System.Text.Json.Nodes;

namespace Ogive.Api.Tests.Features.Triangles;

/// <summary>Published triangles, against the figures of R's ChainLadder and chainladder-python.</summary>
public sealed class PublishedTriangleTests
{
    private const string Route = "reserves/triangle";

    [SkippableTheory]
    [InlineData("genins", "{}", 18680855.61192429, 2447094.860834667, 1e-9)]
    [InlineData("genins", """{"lastSigma": "logLinear"}""", 18680855.61192429, 2441364.1280542184, 1e-9)]
    [InlineData("raa", "{}", 52135.22826121024, 26909.011155643675, 1e-9)]
    [InlineData("usmedclaim", "{}", 3985956.115987034, 3459787.277790161, 1e-9)]
    [InlineData("mortgage", """{"tail": 1.05}""", 16875554.551692944, 4035302.4236557437, 1e-9)]
    [InlineData("genins", "\"glm\"", 18680855.611924272, 2945646.231235679, 1e-6)]
    [InlineData("genins", """{"type": "glm", "family": "gamma"}""", 18085772.420170605, 2702701.278251276, 1e-6)]
    [InlineData("genins", "\"clark\"", 35534710.249051616, 6758105.046006769, 1e-4)]
    [InlineData("genins", """{"type": "clark", "growth": "weibull"}""", 21170406.949872684, 3864939.6616611728, 1e-4)]
    public async Task Reserve_and_error(string name, string method, double reserve, double error, double within)
    {
        Reply reply = (await Uploads.PostShared(Route, $"{name}.csv", $$"""{"method": {{method}}}""")).Expect();

        Close.To(reserve, reply.Number("total.reserve"), within);
        Close.To(error, reply.Number("total.standardError"), within);
    }

    [SkippableFact]
    public async Task The_one_year_error_of_Merz_and_Wuthrich() => Close.To(
        81080.54678704301, (await Uploads.PostShared(Route, "mw2008.csv")).Number("total.oneYearStandardError"), 1e-9);

    [SkippableFact]
    public async Task Macks_tests_of_the_RAA_triangle()
    {
        Reply reply = (await Uploads.PostShared(Route, "raa.csv")).Expect();

        // Mack's (1994) own example.
        Assert.Equal(14, reply.Number("diagnostics.calendarYearTest.statistic"));
        Close.Within(12.875, reply.Number("diagnostics.calendarYearTest.expected"), 5e-4);
        Close.Within(3.9785, reply.Number("diagnostics.calendarYearTest.variance"), 5e-5);
        Close.Within(0.070, reply.Number("diagnostics.factorCorrelationTest.statistic"), 5e-4);
        Close.To(1.0 / 28, reply.Number("diagnostics.factorCorrelationTest.variance"), 1e-14);
    }

    [SkippableTheory]
    [InlineData("mack", "standardError", 473)]
    [InlineData("munich", "incurredUltimate", 473)]
    public async Task Each_Schedule_P_triangle_has_an_answer_or_a_reason(string method, string figure, int atLeast)
    {
        Reply reply = await Uploads.PostShared(
            Route, "clrd.csv", $$$"""{"method": "{{{method}}}", "columns": {"groups": ["GRCODE", "LOB"]}}""");
        JsonArray groups = reply.Expect()["groups"]!.AsArray();

        Assert.Equal(779, groups.Count);
        Assert.All(groups, group => Assert.NotEqual(group!["total"] is null, group["error"] is null));
        Assert.InRange(groups.Count(group => group!["total"]?[figure] is not null), atLeast, 779);
    }
}

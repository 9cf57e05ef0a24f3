using System.Text.Json;
using Ogive.Api.Features.Shared;
using Ogive.Api.Features.Triangles;
using Ogive.Calculation;
using Ogive.Contracts;

namespace Ogive.Api.Features.Backtests;

/// <summary>The rows and scores of a back-test, whatever its data.</summary>
internal static class BacktestScoring
{
    /// <summary>A name for each method. Those that would share one get their place in the list, from 1.</summary>
    public static string[] NamesOf(IReadOnlyList<BacktestMethod> methods)
    {
        string[] names =
            [.. methods.Select(method => method.Name ?? JsonNamingPolicy.CamelCase.ConvertName($"{method.Type}"))];
        return [.. names.Select((name, i) => names.Count(other => other == name) > 1 ? $"{name} #{i + 1}" : name)];
    }

    public static BacktestResult Compared(string method, string valuation, double predicted, double actual) => new()
    {
        Method = method,
        Valuation = valuation,
        Predicted = predicted.OrNull(),
        Actual = actual.OrNull(),
        Error = (predicted - actual).OrNull(),
        RelativeError = ((predicted - actual) / Math.Abs(actual)).OrNull(),
    };

    public static BacktestResult Refused(string method, string valuation, UnanswerableException refusal) =>
        Compared(method, valuation, double.NaN, double.NaN) with { Refusal = refusal.ToInnerProblem() };

    public static BacktestAnswer AnswerOf(IReadOnlyList<BacktestResult> results, IEnumerable<Warning> warnings)
    {
        int unscored = results.Count(result => result.RelativeError is null);
        Warning gaps = new(
            "resultsNotScored",
            $"{unscored} of the {results.Count} results have no relative error, because the method gave a refusal or "
            + "nothing was paid. Scores over different valuations do not compare.");
        return new BacktestAnswer
        {
            Results = results,
            Scores = [.. results.GroupBy(result => result.Method, result => result.RelativeError).Select(ScoreOf)],
            Warnings = (unscored > 0 ? warnings.Append(gaps) : warnings).ToContract(),
        };
    }

    private static BacktestScore ScoreOf(IGrouping<string, double?> errors) => new()
    {
        Method = errors.Key,
        Valuations = errors.Count(error => error is not null),
        MeanAbsoluteRelativeError = errors.Average(error => error < 0 ? -error : error),
        Bias = errors.Average(),
    };
}

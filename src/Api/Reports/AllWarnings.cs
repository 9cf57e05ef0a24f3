using Ogive.Contracts;

namespace Ogive.Api.Reports;

/// <summary>The warnings of an answer and of its parts, so that a page never says "None" over doubtful ones.</summary>
internal static class AllWarnings
{
    private const int MostNamed = 5;

    /// <summary>The answer's own, then one for each code that its parts have, in the words of the first.</summary>
    public static IReadOnlyList<AnswerWarning> Of(Answer answer) =>
    [
        .. answer.Warnings,
        .. from part in PartsOf(answer)
           from warning in part.Warnings.DistinctBy(one => one.Code)
           group (part.Name, Warning: warning) by warning.Code into alike
           let first = alike.First()
           select first.Warning with
           {
               Message = $"{first.Name}: {first.Warning.Message}{Others([.. alike.Skip(1).Select(one => one.Name)])}",
           },
    ];

    private static IEnumerable<(string Name, IReadOnlyList<AnswerWarning> Warnings)> PartsOf(Answer answer) =>
        answer switch
        {
            TriangleAnswer { Groups: { } groups } =>
                groups.Select(group => (string.Join(", ", group.Key.Values), group.Warnings)),
            BacktestAnswer backtest =>
                backtest.Results.Select(result => ($"{result.Method} at {result.Valuation}", result.Warnings)),
            _ => [],
        };

    private static string Others(string[] names) => names.Length switch
    {
        0 => "",
        <= MostNamed => $" Also for {string.Join("; ", names)}.",
        _ => $" Also for {string.Join("; ", names[..MostNamed])} and {names.Length - MostNamed:N0} more.",
    };
}

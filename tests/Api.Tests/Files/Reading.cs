using System.Text;

namespace Ogive.Api.Tests.Files;

/// <summary>Shows what the reader made of a file, through answers that repeat their data.</summary>
internal static class Reading
{
    public static Task<Reply> Amounts(string csv, string options = "") => Amounts(Encoding.UTF8.GetBytes(csv), options);

    /// <param name="options">More members of the request, each after a comma.</param>
    public static Task<Reply> Amounts(byte[] file, string options = "") =>
        Uploads.Post("fits/severity", $$"""{ "families": ["exponential"]{{options}} }""", ("claims", file));

    public static Task<Reply> Dates(string csv, string options = "") => Dates(Encoding.UTF8.GetBytes(csv), options);

    public static Task<Reply> Dates(byte[] file, string options = "") => Uploads.Post(
        "fits/frequency", $$"""{ "families": ["poisson"], "period": "day"{{options}} }""", ("claims", file));

    /// <summary>The different amounts, in rising order.</summary>
    public static List<double> AmountsRead(this Reply reply) =>
        [.. reply.Expect()["plots.quantiles"]!.AsArray().Select(amount => (double)amount!)];

    public static List<string> DatesRead(this Reply reply) => [.. reply.Expect()["periods"]!.AsArray()
        .Where(day => (double)day!["count"]! > 0)
        .Select(day => (string)day!["start"]!)];

    public static string Skipped(this Reply reply) =>
        string.Join(", ", reply["input.skippedRows"]!.AsArray().Select(row => $"{row!["row"]} {row["reason"]}"));
}

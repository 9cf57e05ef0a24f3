using System.Text;
using System.Text.Json.Nodes;

namespace Ogive.Api.Tests.Features.Claims;

/// <summary>Books from simulations/claims, in the forms that the other routes take.</summary>
internal static class MadeUpBook
{
    public static TheoryData<string> Methods =>
    [
        "paymentHistory", "conditionalTotal", "sampleMean", "plugInMean", "mixtureMean", "wright", "glm", "chainLadder",
    ];

    /// <param name="design">Further members of the request, each with its comma before it.</param>
    public static async Task<JsonArray> Claims(int claims, string design = "") =>
        (await Service.Post("simulations/claims", $$"""{ "claims": {{claims}}, "seed": 3 {{design}} }"""))
        .Expect()["claims"]!.AsArray();

    /// <inheritdoc cref="Claims"/>
    public static Task<Reply> Reserve(JsonArray claims, string more = "") =>
        Service.Post("reserves/claims", $$"""{ "claims": {{claims.ToJsonString()}}, "valuation": 10 {{more}} }""");

    /// <summary>A row for each payment, and one without an amount for a claim that has none.</summary>
    public static string Csv(JsonArray claims)
    {
        StringBuilder text = new("Claim No,Report Date,Settled,Payment Date,Paid,kind\n");
        foreach (JsonNode? claim in claims)
        {
            foreach (JsonNode? paid in claim!["payments"]!.AsArray().DefaultIfEmpty())
            {
                JsonNode?[] cells =
                [
                    claim["id"], claim["reported"], claim["settled"], paid?["time"], paid?["amount"],
                    claim["covariates"]!["kind"],
                ];
                text.AppendJoin(',', cells.Select(cell => cell?.ToString())).Append('\n');
            }
        }

        return text.ToString();
    }
}

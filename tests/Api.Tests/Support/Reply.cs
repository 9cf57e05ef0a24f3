using System.Globalization;
using System.Net.Http.Headers;
using System.Text.Json.Nodes;

namespace Ogive.Api.Tests.Support;

/// <summary>
/// What the service answered, with its JSON reachable by paths such as summary.levels[0].valueAtRisk.
/// </summary>
public sealed record Reply(int Status, string Text, HttpResponseHeaders Headers, string? MediaType)
{
    private JsonNode? _json;

    public JsonNode Json => _json ??= JsonNode.Parse(Text)!;

    public IEnumerable<string> WarningCodes => Json["warnings"]!.AsArray().Select(warning => (string)warning!["code"]!);

    public JsonNode? this[string path] => path.Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries).Aggregate(
        (JsonNode?)Json, (node, key) =>
            node is JsonArray list ? list[int.Parse(key, CultureInfo.InvariantCulture)] : node?[key]);

    public double Number(string path) => (double)(this[path] ?? throw new KeyNotFoundException($"No {path} in {Text}"));

    public string? TextAt(string path) => (string?)this[path];

    public Reply Expect(int status = 200)
    {
        Assert.True(Status == status, $"Status {Status}, not {status}: {Text}");
        return this;
    }

    /// <summary>Expects a 400 with a fault at this path, and gives its message.</summary>
    public string FaultAt(string path) =>
        string.Join(' ', Expect(400).Json["errors"]![path]?.AsArray()
            ?? throw new KeyNotFoundException($"No fault at {path}: {Text}"));
}

public static class ClientExtensions
{
    public static Task<Reply> Post(
        this HttpClient client, string route, string json, params (string Name, string Value)[] headers) =>
        client.Call(HttpMethod.Post, $"v1/{route}", Service.Json(json), headers);

    public static Task<Reply> Get(this HttpClient client, string path, params (string Name, string Value)[] headers) =>
        client.Call(HttpMethod.Get, path, null, headers);

    public static async Task<Reply> Call(
        this HttpClient client,
        HttpMethod method,
        string path,
        HttpContent? body,
        params (string Name, string Value)[] headers)
    {
        using HttpRequestMessage request = new(method, path) { Content = body };
        foreach ((string name, string value) in headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        using HttpResponseMessage response = await client.SendAsync(request);
        return new Reply(
            (int)response.StatusCode,
            await response.Content.ReadAsStringAsync(),
            response.Headers,
            response.Content.Headers.ContentType?.MediaType);
    }
}

using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Ogive.Api.Tests.Hosting;

/// <summary>
/// Every example with one or two of its values spoilt. OGIVE_MUTATIONS sets how many are tried of each, for a longer
/// search than the usual run makes.
/// </summary>
public sealed class MutationTests(MutationTests.Hurried service) : IClassFixture<MutationTests.Hurried>
{
    private static readonly int Count =
        int.TryParse(Environment.GetEnvironmentVariable("OGIVE_MUTATIONS"), out int count) ? count : 40;

    private static readonly double[] Extremes =
        [0, -1, 1, 2, 0.5, 1e-300, 5e-324, 1e-12, 1 - 1e-16, 1e6, 2147483647, 1e18, 1e100, 1e300, -1e300, 1.7e308];

    private static readonly string[] OtherTypes =
        ["null", "true", "\"\"", "\"nan\"", "\"<b>\\u0000\"", "[]", "{}", "[[]]", "[null]", "\"9999-12-31\""];

    private static readonly string[] Formats = ["json", "html", "json", "csv"];

    public static TheoryData<string> Files => [.. Examples.Files];

    [Theory]
    [MemberData(nameof(Files))]
    public async Task No_mutation_gives_a_500_a_NaN_or_a_hang(string file)
    {
        Random random = new(file.Aggregate(0, (seed, letter) => unchecked((31 * seed) + letter)));
        List<string> faults = [];
        for (int i = 0; i < Count; i++)
        {
            JsonNode request = Examples.Read(file);
            string changes = (i % 3 == 2 ? Mutate(request, random, mostBytes: 5000) : "")
                + Mutate(request, random, mostBytes: 2_000_000);

            // A calculation that ignored its deadline would run into the client's own.
            string format = Formats[i % Formats.Length];
            Reply reply = await service.Client.Post(
                $"{Examples.RouteOf(file)}?format={format}", request.ToJsonString());
            if (reply.Status is not (200 or 400 or 413 or 422)
                || (reply.Status == 200 && Regex.IsMatch(reply.Text, "NaN|OxyPlot exception")))
            {
                faults.Add($"{changes}as {format}: {reply.Status}");
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    private static string Mutate(JsonNode request, Random random, int mostBytes)
    {
        // By field and then by item, or the numbers of one long list would draw all the mutations.
        JsonNode[][] fields = [.. Within(request)
            .GroupBy(node => string.Concat(node.GetPath().Where(letter => !char.IsDigit(letter))))
            .Select(field => field.ToArray())];
        JsonNode target = random.GetItems(random.GetItems(fields, 1)[0], 1)[0];
        JsonNode? replacement = (target, random.Next(10)) switch
        {
            (_, < 2) => JsonNode.Parse(random.GetItems(OtherTypes, 1)[0]),
            (JsonArray { Count: > 0 } list, _) =>
                Repeated(list, random.GetItems([0, 1, 2, 30, mostBytes / list.ToJsonString().Length], 1)[0]),
            (JsonValue value, < 5) when value.TryGetValue(out double number) =>
                Math.Clamp(number * Math.Pow(10, random.Next(-9, 10)), -1e308, 1e308),
            _ => random.GetItems(Extremes, 1)[0],
        };
        string change = $"{target.GetPath()} = {(replacement is JsonArray all ? $"{all.Count} items" : replacement)}; ";
        target.ReplaceWith(replacement);
        return change;
    }

    private static JsonArray Repeated(JsonArray list, int length) =>
        [.. Enumerable.Range(0, length).Select(i => list[i % list.Count]?.DeepClone())];

    private static IEnumerable<JsonNode> Within(JsonNode node) =>
        (node as JsonArray ?? (node as JsonObject)?.Select(property => property.Value) ?? [])
            .OfType<JsonNode>()
            .SelectMany(child => Within(child).Prepend(child));

    /// <summary>A service that sends all but quick work to the jobs.</summary>
    public sealed class Hurried : IDisposable
    {
        private readonly Service _service = new(("Limits:DirectBudgetSeconds", "1"));

        public Hurried() => Client = _service.CreateClient();

        public HttpClient Client { get; }

        public void Dispose() => _service.Dispose();
    }
}

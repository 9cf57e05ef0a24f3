using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using Ogive.Api.Operations;

namespace Ogive.Api.Tests.Support;

/// <summary>The requests in examples/, for tests that hold of every route.</summary>
public static class Examples
{
    private static readonly Lazy<string[]> KnownRoutes = new(() =>
    {
        using Service service = new();
        return [.. service.Services.GetServices<Operation>().Select(operation => operation.Route)];
    });

    public static IEnumerable<string> Routes => KnownRoutes.Value;

    public static IEnumerable<string> Files =>
        Directory.GetFiles(Repository.PathOf("examples"), "*.json").Select(file => Path.GetFileName(file)).Order();

    public static string RouteOf(string file) => Routes.Single(route => route.Replace('/', '-') == file.Split('.')[0]);

    public static JsonNode Read(string file) => JsonNode.Parse(Repository.Read($"examples/{file}"))!;

    /// <summary>A route's first example, which gives its own seed if it needs one.</summary>
    public static string For(string route) => Repository.Read($"examples/{route.Replace('/', '-')}.json");
}

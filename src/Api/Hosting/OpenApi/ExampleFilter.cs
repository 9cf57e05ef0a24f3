using System.Reflection;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Ogive.Api.Hosting.OpenApi;

/// <summary>
/// Shows the files of examples/ on their routes. The example of fits/severity is fits-severity.json, and a further
/// one is fits-severity.censored-claims.json.
/// </summary>
internal sealed class ExampleFilter : IOperationFilter
{
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        if (operation.RequestBody?.Content?.TryGetValue("application/json", out OpenApiMediaType? json) != true)
        {
            return;
        }

        Assembly assembly = typeof(ExampleFilter).Assembly;
        string stem = "examples/" + context.ApiDescription.RelativePath!["v1/".Length..].Replace('/', '-');
        json!.Examples = new Dictionary<string, IOpenApiExample>();
        IEnumerable<string> resources = assembly.GetManifestResourceNames().Order(StringComparer.Ordinal);
        foreach (string resource in resources.Where(name => name.Split('.')[0] == stem))
        {
            using Stream content = assembly.GetManifestResourceStream(resource)!;
            string title = resource == stem ? "basic" : resource[(stem.Length + 1)..].Replace('-', ' ');
            json.Examples[title] = new OpenApiExample { Value = JsonNode.Parse(content) };
        }
    }
}

using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Ogive.Api.Hosting.OpenApi;

/// <summary>Shows the <see cref="Examples"/> on their routes.</summary>
internal sealed class ExampleFilter : IOperationFilter
{
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        if (operation.RequestBody?.Content?.TryGetValue("application/json", out OpenApiMediaType? json) != true)
        {
            return;
        }

        json!.Examples = Examples.Of(context.ApiDescription.RelativePath!["v1/".Length..]).ToDictionary(
            example => example.Title,
            IOpenApiExample (example) => new OpenApiExample { Value = JsonNode.Parse(example.Json) });
    }
}

using Microsoft.OpenApi;
using Ogive.Contracts;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Ogive.Api.Features.Fits;

/// <summary>Shows a <see cref="PerClaim"/> as its converter reads it.</summary>
internal sealed class PerClaimSchemaFilter : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (context.Type == typeof(PerClaim) && schema is OpenApiSchema { Properties.Count: > 0 } either)
        {
            either.Type = null;
            either.Properties = null;
            either.AdditionalPropertiesAllowed = true;
            OpenApiSchema number = new() { Type = JsonSchemaType.Number };
            either.AnyOf = [number, ListOf(JsonSchemaType.Number), ListOf(JsonSchemaType.Boolean)];
        }
    }

    private static OpenApiSchema ListOf(JsonSchemaType item) =>
        new() { Type = JsonSchemaType.Array, Items = new OpenApiSchema { Type = item } };
}

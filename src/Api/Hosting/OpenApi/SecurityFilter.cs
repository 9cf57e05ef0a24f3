using Microsoft.OpenApi;
using Ogive.Api.Hosting.Access;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Ogive.Api.Hosting.OpenApi;

/// <summary>Gives Swagger UI its Authorize button. The document is the same however the service is set up.</summary>
internal sealed class SecurityFilter : IDocumentFilter
{
    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context)
    {
        swaggerDoc.Components!.SecuritySchemes = new Dictionary<string, IOpenApiSecurityScheme>
        {
            ["apiKey"] = new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.ApiKey,
                In = ParameterLocation.Header,
                Name = ApiKeys.Header,
                Description = "Your key, if the service has any. An open service needs none.",
            },
            ["bearer"] = new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.Http,
                Scheme = "bearer",
                BearerFormat = "JWT",
                Description = "A token, if the service takes them.",
            },
        };
        swaggerDoc.Security = [.. swaggerDoc.Components.SecuritySchemes.Keys.Select(name =>
            new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(name, swaggerDoc)] = [] })];
    }
}

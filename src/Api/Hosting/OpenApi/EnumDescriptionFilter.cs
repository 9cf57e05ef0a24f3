using System.Text.Json;
using System.Xml.XPath;
using Microsoft.OpenApi;
using Ogive.Contracts;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Ogive.Api.Hosting.OpenApi;

/// <summary>Lists what each value of an enum means, which OpenAPI has no field for.</summary>
internal sealed class EnumDescriptionFilter : ISchemaFilter
{
    private readonly XPathNavigator _documentation = SwaggerSetup.DocumentationOf(typeof(Answer).Assembly)
        .CreateNavigator();

    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (context.Type.IsEnum && schema is OpenApiSchema { Enum.Count: > 0 } values)
        {
            values.Description += "\n" + string.Concat(Enum.GetNames(context.Type).Select(
                name => $"\n- `{JsonNamingPolicy.CamelCase.ConvertName(name)}`: {Meaning(context.Type, name)}"));
        }
    }

    private string? Meaning(Type type, string name) =>
        (string)_documentation.Evaluate(
            $"normalize-space(/doc/members/member[@name='F:{type.FullName}.{name}']/summary)");
}

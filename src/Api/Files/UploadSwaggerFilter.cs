using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Ogive.Api.Files;

/// <summary>Describes the upload as the form that it is, so that Swagger UI offers a file chooser.</summary>
internal sealed class UploadSwaggerFilter : IOperationFilter
{
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        FileImport? import = context.MethodInfo?.GetParameters()
            .Select(parameter => FileImport.ByRequestType.GetValueOrDefault(parameter.ParameterType))
            .FirstOrDefault(found => found is not null);
        if (import is null || operation.RequestBody?.Content is not { } content)
        {
            return;
        }

        operation.Description += $"\n\nTo send a file, choose `{UploadFormatter.MediaType}` as the request body.";
        content[UploadFormatter.MediaType] = new OpenApiMediaType
        {
            Schema = new OpenApiSchema
            {
                Type = JsonSchemaType.Object,
                Required = new HashSet<string> { Upload.FilePart },
                Properties = new Dictionary<string, IOpenApiSchema>
                {
                    [Upload.FilePart] = FileSchema(import),
                    [Upload.RequestPart] = new OpenApiSchema
                    {
                        Type = JsonSchemaType.String,
                        Description = "The rest of the request as JSON, with `columns` and `file` where needed.",
                        Default = import.ExampleRequest,
                    },
                },
            },
        };
    }

    private static OpenApiSchema FileSchema(FileImport import)
    {
        OpenApiSchema file = new() { Type = JsonSchemaType.String, Format = "binary" };
        OpenApiSchema part = import.MostFiles == 1
            ? file
            : new OpenApiSchema { Type = JsonSchemaType.Array, Items = file, MaxItems = import.MostFiles };
        part.Description = $"CSV, TSV or xlsx. {import.Description}";
        return part;
    }
}

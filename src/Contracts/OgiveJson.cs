using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Ogive.Contracts;

/// <summary>The JSON conventions of the service, for callers to use as they stand.</summary>
public static class OgiveJson
{
    /// <summary>
    /// camelCase names and enum values. An optional property is left out when it is null; a required one is always
    /// written, so a figure that does not exist shows as null.
    /// </summary>
    public static JsonSerializerOptions Options { get; } = Create(new DefaultJsonTypeInfoResolver());

    /// <summary>The same conventions over another source of type metadata, such as a generated one.</summary>
    public static JsonSerializerOptions Create(IJsonTypeInfoResolver resolver) => new(JsonSerializerDefaults.Web)
    {
        AllowOutOfOrderMetadataProperties = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
        TypeInfoResolver = resolver.WithAddedModifier(LeaveOutOptionalNulls),
    };

    private static void LeaveOutOptionalNulls(JsonTypeInfo type)
    {
        foreach (JsonPropertyInfo property in type.Properties.Where(property => !property.IsRequired))
        {
            property.ShouldSerialize = (_, value) => value is not null;
        }
    }
}

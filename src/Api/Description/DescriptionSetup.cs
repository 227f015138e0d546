using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using EstimationApi.Contract;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace EstimationApi.Description;

/// <summary>How the OpenAPI description is built.</summary>
internal static class DescriptionSetup
{
    // 3.0 has no type unions, and every client generator reads it.
    public const OpenApiSpecVersion Version = OpenApiSpecVersion.OpenApi3_0;

    public static IServiceCollection AddDescription(this IServiceCollection services)
    {
        services.ConfigureHttpJsonOptions(json =>
        {
            var options = json.SerializerOptions;
            options.NumberHandling = JsonNumberHandling.Strict;
            options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
            options.TypeInfoResolver = options.TypeInfoResolver!.WithAddedModifier(OmitsAttribute.DropOmitted).WithAddedModifier(DropStoredOnly);
        });
        return services.AddOpenApi(options =>
        {
            options.OpenApiVersion = Version;

            // Choices stand inline, so that each field has its own default and description.
            options.CreateSchemaReferenceId = type =>
                IsChoice(type.Type) ? null : OpenApiOptions.CreateDefaultSchemaReferenceId(type);
            options.AddSchemaTransformer<Schemas>();
            options.AddOperationTransformer<Operations>();
            options.AddOperationTransformer<TableDescription>();
            options.AddDocumentTransformer<Document>();
        });
    }

    // A field that is not public is only for stored jobs.
    private static void DropStoredOnly(JsonTypeInfo type)
    {
        var hidden = type.Properties.Where(field => field.AttributeProvider is PropertyInfo { GetMethod.IsPublic: false });
        foreach (var field in hidden.ToArray()) type.Properties.Remove(field);
    }

    private static bool IsChoice(Type type) => (Nullable.GetUnderlyingType(type) ?? type).IsEnum;
}

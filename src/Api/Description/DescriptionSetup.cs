using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace EstimationApi.Description;

/// <summary>The OpenAPI description and Swagger UI.</summary>
internal static class DescriptionSetup
{
    public static IServiceCollection AddDescription(this IServiceCollection services)
    {
        services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            json.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
        });
        return services.AddOpenApi(options =>
        {
            // 3.0 has no type unions, and every client generator reads it.
            options.OpenApiVersion = OpenApiSpecVersion.OpenApi3_0;

            // Choices stand inline, so that each field has its own default and description.
            options.CreateSchemaReferenceId = type =>
                (Nullable.GetUnderlyingType(type.Type) ?? type.Type).IsEnum ? null : OpenApiOptions.CreateDefaultSchemaReferenceId(type);
            options.AddSchemaTransformer<Schemas>();
            options.AddOperationTransformer<Operations>();
            options.AddDocumentTransformer<Document>();
        });
    }

    public static void MapDescription(this WebApplication app)
    {
        app.MapOpenApi();
        app.UseSwaggerUI(swagger =>
        {
            swagger.SwaggerEndpoint("../openapi/v1.json", "Estimation API");
            swagger.DocumentTitle = "Estimation API";
            swagger.EnableTryItOutByDefault();
            swagger.DisplayRequestDuration();
        });
    }
}

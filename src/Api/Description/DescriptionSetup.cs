using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace EstimationApi.Description;

/// <summary>The OpenAPI description and Swagger UI.</summary>
internal static class DescriptionSetup
{
    // By itself Swagger UI prints an SVG as XML. This plugin shows it as an image too, in which no script can run.
    private const string SvgPreview = """
        ({ wrapComponents: { responseBody: (Original, { React }) => (props) => React.createElement("div", null,
          /svg/.test(props.contentType) &&
            React.createElement("img", { alt: "The figure", src: "data:image/svg+xml," + encodeURIComponent(props.content) }),
          React.createElement(Original, props)) } })
        """;

    // 3.0 has no type unions, and every client generator reads it.
    private const OpenApiSpecVersion Version = OpenApiSpecVersion.OpenApi3_0;

    public static IServiceCollection AddDescription(this IServiceCollection services)
    {
        services.ConfigureHttpJsonOptions(json =>
        {
            var options = json.SerializerOptions;
            options.NumberHandling = JsonNumberHandling.Strict;
            options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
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

    public static void MapDescription(this WebApplication app)
    {
        // The framework's own route would build the document again for each request, which takes about a second.
        var document = new Lazy<Task<string>>(async () =>
        {
            var built = await app.Services.GetRequiredKeyedService<IOpenApiDocumentProvider>("v1").GetOpenApiDocumentAsync();
            return await built.SerializeAsJsonAsync(Version);
        });
        app.MapGet("/openapi/v1.json", async context =>
        {
            context.Response.ContentType = "application/json; charset=utf-8";
            await context.Response.WriteAsync(await document.Value, context.RequestAborted);
        });
        app.UseSwaggerUI(swagger =>
        {
            swagger.SwaggerEndpoint("../openapi/v1.json", "Estimation API");
            swagger.DocumentTitle = "Estimation API";
            swagger.EnableTryItOutByDefault();
            swagger.DisplayRequestDuration();
            swagger.InjectStylesheet("../swagger.css");
            swagger.ConfigObject.Plugins = [SvgPreview];
        });
    }

    private static bool IsChoice(Type type) => (Nullable.GetUnderlyingType(type) ?? type).IsEnum;
}

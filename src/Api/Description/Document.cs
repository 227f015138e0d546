using EstimationApi.Hosting;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace EstimationApi.Description;

internal sealed class Document : IOpenApiDocumentTransformer
{
    public Task TransformAsync(OpenApiDocument document, OpenApiDocumentTransformerContext context, CancellationToken cancellationToken)
    {
        document.Servers = [];
        document.Info = new()
        {
            Title = "Estimation API",
            Version = "v1",
            Description =
                "Post samples; get effect sizes, confidence intervals, plot-ready series and figures. " +
                "Every difference is x − y, null is a missing value, and the same request always gives the same answer.",
        };

        document.AddComponent<IOpenApiSecurityScheme>("ApiKey", new OpenApiSecurityScheme
        {
            Type = SecuritySchemeType.ApiKey,
            In = ParameterLocation.Header,
            Name = ApiKeys.Header,
            Description = "Needed only where the service has been given keys.",
        });

        // The empty requirement makes the key optional.
        document.Security = [new() { [new("ApiKey", document)] = [] }, []];

        foreach (var schema in document.Components!.Schemas!.Values)
        {
            foreach (var (name, property) in schema.Properties?.ToArray() ?? []) schema.Properties![name] = Strict(property);
        }
        return Task.CompletedTask;
    }

    private static IOpenApiSchema Strict(IOpenApiSchema property) => property switch
    {
        // The framework writes "this object or null" as a union, which client generators turn into wrapper types.
        OpenApiSchema { OneOf: [_, OpenApiSchemaReference target] } => NullOr(target, property.Description ?? target.Description),

        // A dictionary whose keys all have names becomes an object with those fields.
        OpenApiSchema { Properties: { Count: > 0 } keys, AdditionalProperties: { } values } => new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Properties = keys.ToDictionary(key => key.Key, IOpenApiSchema (key) =>
                NullOr(values, $"Present when {key.Key} was asked for.")),
            Description = property.Description,
        },
        _ => property,
    };

    // With a type of its own beside allOf, generators would make a subclass for each such field.
    private static OpenApiSchema NullOr(IOpenApiSchema target, string? description) => new()
    {
        AllOf = [target],
        Description = description,
        Extensions = new Dictionary<string, IOpenApiExtension> { ["nullable"] = new JsonNodeExtension(true) },
    };
}

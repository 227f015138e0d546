using EstimationApi.Hosting;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace EstimationApi.Description;

internal sealed class Document : IOpenApiDocumentTransformer
{
    public Task TransformAsync(
        OpenApiDocument document,
        OpenApiDocumentTransformerContext context,
        CancellationToken cancellationToken)
    {
        document.Servers = [];
        document.Info = new()
        {
            Title = "Estimation API",
            Version = "v1",
            Description =
                "Post samples; get effect sizes, confidence intervals, plot-ready series and " +
                "figures. Every difference is x − y, null is a missing value, and the same " +
                "request always gives the same answer.",
        };
        DescribeKeys(document);
        PutJobsLast(document);
        foreach (var schema in document.Components!.Schemas!.Values) MakeFieldsStrict(schema);
        return Task.CompletedTask;
    }

    private static void DescribeKeys(OpenApiDocument document)
    {
        document.AddComponent<IOpenApiSecurityScheme>("ApiKey", new OpenApiSecurityScheme
        {
            Type = SecuritySchemeType.ApiKey,
            In = ParameterLocation.Header,
            Name = ApiKeys.Header,
            Description = "Needed only where the service has been given keys.",
        });

        var withKey = new OpenApiSecurityRequirement { [new("ApiKey", document)] = [] };
        var withoutKey = new OpenApiSecurityRequirement();
        document.Security = [withKey, withoutKey];
    }

    private static void PutJobsLast(OpenApiDocument document)
    {
        var jobs = document.Tags!.Single(tag => tag.Name == Operations.JobsTag);
        jobs.Description = "Any analysis, run in the background";
        document.Tags = document.Tags!.OrderBy(tag => tag == jobs).ToHashSet();
    }

    private static void MakeFieldsStrict(IOpenApiSchema schema)
    {
        if (schema.Properties is not { } fields) return;
        foreach (var (name, field) in fields.ToArray())
        {
            if (field is OpenApiSchema inline) fields[name] = Strict(inline);
        }
    }

    private static OpenApiSchema Strict(OpenApiSchema field)
    {
        // The framework writes "this object or null" as a union, which client generators turn
        // into wrapper types.
        if (field.OneOf is [_, OpenApiSchemaReference target])
            return NullOr(target, field.Description ?? target.Description);

        bool hasNamedKeys = field.Properties?.Count > 0 && field.AdditionalProperties is not null;
        return hasNamedKeys ? AsObject(field) : field;
    }

    /// <summary>A dictionary whose keys all have names, as an object with those fields.</summary>
    private static OpenApiSchema AsObject(OpenApiSchema dictionary)
    {
        IOpenApiSchema FieldFor(string key) =>
            NullOr(dictionary.AdditionalProperties!, $"Present when {key} was asked for.");

        return new()
        {
            Type = JsonSchemaType.Object,
            Properties = dictionary.Properties!.Keys.ToDictionary(key => key, FieldFor),
            Description = dictionary.Description,
        };
    }

    // With a type of its own beside allOf, generators would make a subclass for each such field.
    private static OpenApiSchema NullOr(IOpenApiSchema target, string? description) => new()
    {
        AllOf = [target],
        Description = description,
        Extensions = new Dictionary<string, IOpenApiExtension>
        {
            ["nullable"] = new JsonNodeExtension(true),
        },
    };
}

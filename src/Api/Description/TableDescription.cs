using System.Text.Json.Nodes;
using EstimationApi.Input;
using EstimationApi.Input.Tables;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace EstimationApi.Description;

/// <summary>
/// Adds table bodies and their query parameters to each operation that takes them. JSON stays the first, and so the default.
/// </summary>
internal sealed class TableDescription : IOpenApiOperationTransformer
{
    public Task TransformAsync(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellationToken)
    {
        var analysis = context.Description.ActionDescriptor.EndpointMetadata.OfType<TakesRequest>().FirstOrDefault()?.Analysis;
        if (analysis is null || Layout.For(analysis.RequestType) is not { } layout) return Task.CompletedTask;

        var file = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" };
        foreach (string type in new[] { "text/csv", "text/tab-separated-values", Workbook.MediaType })
            operation.RequestBody!.Content![type] = new() { Schema = file };
        operation.RequestBody!.Content!["multipart/form-data"] = new() { Schema = FormWithFile() };

        // No parameter has a default: a client that sent it beside a JSON body would be refused.
        operation.Parameters ??= [];
        foreach (var (name, description, choices) in layout.Parameters.Concat(TableRequest.ReadingParameters))
            operation.Parameters.Add(Operations.Query(name, $"Tables only. {description}", Text(choices)));
        foreach (var option in QueryOptions.Of(analysis.RequestType))
            operation.Parameters.Add(Operations.Query(option.Name, $"Tables only. {Describe(option)}", SchemaOf(option)));
        return Task.CompletedTask;
    }

    private static string Describe(RequestField option) =>
        option.Name == QueryOptions.Comparisons ? "The comparisons, each as x:y, separated by commas."
        : option.Type.IsArray ? $"As {option.Name} in a JSON body, separated by commas."
        : $"As {option.Name} in a JSON body.";

    private static OpenApiSchema FormWithFile() => new()
    {
        Type = JsonSchemaType.Object,
        Required = new HashSet<string> { "file" },
        Properties = new Dictionary<string, IOpenApiSchema>
        {
            ["file"] = new OpenApiSchema
            {
                Type = JsonSchemaType.String,
                Format = "binary",
                Description = "The table. Its options go in the query, or in further fields of the form.",
            },
        },
    };

    private static OpenApiSchema SchemaOf(RequestField option) =>
        option.Type.IsEnum ? Text(Offered.ChoicesOf(option.Property)) : SchemaOf(option.Type);

    private static OpenApiSchema SchemaOf(Type type) =>
        type == typeof(bool) ? new() { Type = JsonSchemaType.Boolean }
        : type == typeof(double) ? new() { Type = JsonSchemaType.Number, Format = "double" }
        : type.IsPrimitive ? new() { Type = JsonSchemaType.Integer, Format = type == typeof(long) ? "int64" : "int32" }
        : Text(null);

    private static OpenApiSchema Text(IEnumerable<string>? choices) =>
        new() { Type = JsonSchemaType.String, Enum = choices?.Select(choice => (JsonNode)choice).ToList() };
}

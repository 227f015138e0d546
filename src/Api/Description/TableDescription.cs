using System.Text.Json.Nodes;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;
using EstimationApi.Tables;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace EstimationApi.Description;

/// <summary>Endpoint metadata: the body is a table, and nothing else.</summary>
internal sealed record TakesTable;

/// <summary>
/// Adds table bodies and their query parameters to each operation that takes them. JSON stays the
/// first, and so the default.
/// </summary>
internal sealed class TableDescription : IOpenApiOperationTransformer
{
    private static readonly string[] MediaTypes =
        ["text/csv", "text/tab-separated-values", Workbook.MediaType, Workbook.OldMediaType, .. ColumnarFile.MediaTypes];

    public Task TransformAsync(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellationToken)
    {
        foreach (object metadata in context.Description.ActionDescriptor.EndpointMetadata)
        {
            if (metadata is TakesTable) Describe(operation, TableParameter.Reading, prefix: "");
            if (metadata is not TakesRequest request) continue;
            if (TableInput.For(request.Analysis.RequestType) is not { } input) continue;

            const string Prefix = "Tables only. ";
            Describe(operation, input.AllParameters, Prefix);
            foreach (var option in QueryOptions.Of(input))
                Add(operation, option.Name, TableRole.Option, Prefix + Describe(option), SchemaOf(option));
        }
        return Task.CompletedTask;
    }

    private static void Describe(
        OpenApiOperation operation, IEnumerable<TableParameter> parameters, string prefix)
    {
        operation.RequestBody ??= new OpenApiRequestBody
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType>(),
        };
        var file = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" };
        foreach (string type in MediaTypes) operation.RequestBody.Content![type] = new() { Schema = file };
        operation.RequestBody.Content!["multipart/form-data"] = new() { Schema = FormWithFile() };

        foreach (var parameter in parameters)
        {
            var schema = parameter.IsFlag ? SchemaOf(typeof(bool)) : Text(parameter.Choices);
            Add(operation, parameter.Name, parameter.Role, prefix + parameter.Description, schema);
        }
    }

    // No parameter has a default: a client that sent it beside a JSON body would be refused.
    private static void Add(
        OpenApiOperation operation, string name, TableRole role, string description, OpenApiSchema schema)
    {
        var parameter = Operations.Query(name, description, schema);
        parameter.Extensions = new Dictionary<string, IOpenApiExtension>
        {
            ["x-table"] = new JsonNodeExtension(Names.Of(role)),
        };
        operation.Parameters ??= [];
        operation.Parameters.Add(parameter);
    }

    private static string Describe(RequestField option)
    {
        if (option.Name == QueryOptions.Comparisons) return "The comparisons, each as x:y, separated by commas.";
        return $"As {option.Name} in a JSON body{(option.Type.IsArray ? ", separated by commas" : "")}.";
    }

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

    private static OpenApiSchema SchemaOf(Type type)
    {
        if (type == typeof(bool)) return new() { Type = JsonSchemaType.Boolean };
        if (type == typeof(double)) return new() { Type = JsonSchemaType.Number, Format = "double" };
        if (!type.IsPrimitive) return Text(choices: null);
        return new() { Type = JsonSchemaType.Integer, Format = type == typeof(long) ? "int64" : "int32" };
    }

    private static OpenApiSchema Text(IEnumerable<string>? choices) => new()
    {
        Type = JsonSchemaType.String,
        Enum = choices?.Select(choice => (JsonNode)choice).ToList(),
    };
}

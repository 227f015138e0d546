using System.Text.Json.Nodes;
using EstimationApi.Contract;
using EstimationApi.Output;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace EstimationApi.Description;

/// <summary>Describes each operation from its endpoint's metadata.</summary>
internal sealed class Operations(OutputFormats formats) : IOpenApiOperationTransformer
{
    public const string JobsTag = "Jobs";

    private static readonly Dictionary<string, string> Refusals = new()
    {
        ["400"] = "The request is wrong. errors names each place and says what would be right.",
        ["401"] = "The service needs a key, and none or a wrong one was given.",
        ["403"] = "The service has no keys, and the request came from another site's page.",
        ["404"] = "There is no such job: it never was, has expired, was deleted, " +
            "or belongs to another key.",
        ["406"] = "None of the accepted media types is offered.",
        ["408"] = "The upload stalled.",
        ["409"] = "The job has not succeeded.",
        ["413"] = "The body, or its number of values, is past the limit.",
        ["422"] = "Too much work, and the message says what to lower; " +
            "or an Idempotency-Key was reused with another request.",
        ["429"] = "The key has made too many requests. Try again after Retry-After seconds.",
        ["503"] = "The service is busy. Try again after Retry-After seconds.",
    };

    public static string TagOf(Topic topic) =>
        topic == Topic.EffectSizes ? "Effect sizes" : topic.ToString();

    public static OpenApiParameter Query(string name, string description, OpenApiSchema schema) =>
        new() { Name = name, In = ParameterLocation.Query, Description = description, Schema = schema };

    public Task TransformAsync(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellationToken)
    {
        foreach (object metadata in context.Description.ActionDescriptor.EndpointMetadata)
        {
            if (metadata is TakesRequest request) DescribeRequest(operation, request.Analysis.Example);
            if (metadata is TakesText text) DescribeText(operation, text);
            if (metadata is GivesAnswer answer) DescribeAnswer(operation, formats.For(answer.Analysis));
            if (metadata is DrawsPlots)
            {
                DescribeRequest(operation, FiguresRequest.Example);
                DescribeAnswer(operation, formats.Figures);
            }
        }
        DescribeRefusals(operation);
        return Task.CompletedTask;
    }

    private static void DescribeRequest(OpenApiOperation operation, string example)
    {
        var bodies = operation.RequestBody!.Content!;
        bodies.Remove(Endpoints.AnyMediaType);
        bodies[Endpoints.Json].Example = JsonNode.Parse(example);
    }

    private static void DescribeText(OpenApiOperation operation, TakesText text)
    {
        operation.Parameters ??= [];
        operation.Parameters.Add(new OpenApiParameter
        {
            Name = text.Name,
            In = text.In,
            Required = text.In == ParameterLocation.Path,
            Description = text.Description,
            Schema = new OpenApiSchema { Type = JsonSchemaType.String },
        });
    }

    private static void DescribeAnswer(OpenApiOperation operation, OutputFormat[] offered)
    {
        var declared = operation.Responses!["200"].Content;
        var file = new OpenApiMediaType
        {
            Schema = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" },
        };
        var warnings = new OpenApiHeader
        {
            Description = "The answer's warning codes, separated by commas.",
            Schema = new OpenApiSchema { Type = JsonSchemaType.String },
        };
        operation.Responses["200"] = new OpenApiResponse
        {
            Description = "The answer, in the format that Accept or ?format= asks for.",
            Content = offered.ToDictionary(
                format => format.MediaType,
                format => format.Shows == Shows.Everything ? declared![Endpoints.Json] : file),
            Headers = new Dictionary<string, IOpenApiHeader> { ["Estimation-Warnings"] = warnings },
        };
        DescribeFormatChoice(operation, offered);
    }

    private static void DescribeFormatChoice(OpenApiOperation operation, OutputFormat[] offered)
    {
        var names = new OpenApiSchema
        {
            Type = JsonSchemaType.String,
            Enum = [.. offered.Select(format => (JsonNode)format.Name)],
        };
        operation.Parameters ??= [];
        operation.Parameters.Add(
            Query("format", "The answer's format. It overrides the Accept header.", names));

        foreach (var parameter in offered.SelectMany(format => format.Parameters).Distinct())
            operation.Parameters.Add(Query(parameter.Name, parameter.Description, parameter.Schema()));
    }

    /// <summary>Says what each status means, and puts them in order.</summary>
    private static void DescribeRefusals(OpenApiOperation operation)
    {
        var inOrder = new OpenApiResponses();
        foreach (string status in operation.Responses!.Keys.Order(StringComparer.Ordinal))
        {
            var response = operation.Responses[status];
            if (Refusals.TryGetValue(status, out string? meaning)) response.Description = meaning;
            inOrder[status] = response;
        }
        operation.Responses = inOrder;
    }
}

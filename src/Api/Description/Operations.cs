using System.Globalization;
using System.Text.Json.Nodes;
using EstimationApi.Contract;
using EstimationApi.Output;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace EstimationApi.Description;

/// <summary>Describes each operation from its endpoint's metadata.</summary>
internal sealed class Operations(OutputFormats formats) : IOpenApiOperationTransformer
{
    private const string Json = "application/json";

    private static readonly Dictionary<int, string> Refusals = new()
    {
        [400] = "The request is wrong. errors names each place and says what would be right.",
        [401] = "The service needs a key, and none or a wrong one was given.",
        [404] = "There is no such job: it never was, has expired, was deleted, or belongs to another key.",
        [406] = "None of the accepted media types is offered.",
        [409] = "The job has not succeeded.",
        [413] = "The body, or its number of values, is past the limit.",
        [422] = "Too much work, and the message says what to lower; or an Idempotency-Key was reused with another request.",
        [429] = "The key has made too many requests. Try again after Retry-After seconds.",
        [503] = "The service is busy. Try again after Retry-After seconds.",
    };

    public static string TagOf(Topic topic) => topic == Topic.EffectSizes ? "Effect sizes" : topic.ToString();

    public Task TransformAsync(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellationToken)
    {
        foreach (object metadata in context.Description.ActionDescriptor.EndpointMetadata)
        {
            if (metadata is TakesRequest(var taken))
            {
                operation.RequestBody!.Content!.Remove(Endpoints.AnyMediaType);
                operation.RequestBody.Content[Json].Example = JsonNode.Parse(taken.Example);
            }
            if (metadata is TakesText(var name, var place, var description))
            {
                (operation.Parameters ??= []).Add(new OpenApiParameter
                {
                    Name = name,
                    In = place,
                    Required = place == ParameterLocation.Path,
                    Description = description,
                    Schema = new OpenApiSchema { Type = JsonSchemaType.String },
                });
            }
            if (metadata is GivesAnswer(var given))
                DescribeAnswer(operation, formats.For(given), operation.Responses!["200"].Content![Json]);
        }
        var inOrder = new OpenApiResponses();
        foreach (var (status, response) in operation.Responses!.OrderBy(response => response.Key, StringComparer.Ordinal))
        {
            response.Description = Refusals.GetValueOrDefault(int.Parse(status, CultureInfo.InvariantCulture)) ?? response.Description;
            inOrder[status] = response;
        }
        operation.Responses = inOrder;
        return Task.CompletedTask;
    }

    private static void DescribeAnswer(OpenApiOperation operation, OutputFormat[] offered, OpenApiMediaType json)
    {
        var file = new OpenApiMediaType { Schema = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" } };
        operation.Responses!["200"] = new OpenApiResponse
        {
            Description = "The answer, in the format that Accept or ?format= asks for.",
            Content = offered.ToDictionary(format => format.MediaType, format => format.Shows == Shows.Everything ? json : file),
            Headers = new Dictionary<string, IOpenApiHeader>
            {
                ["Estimation-Warnings"] = new OpenApiHeader
                {
                    Description = "The answer's warning codes, separated by commas.",
                    Schema = new OpenApiSchema { Type = JsonSchemaType.String },
                },
            },
        };

        operation.Parameters ??= [];
        operation.Parameters.Add(Query("format", "The answer's format. It overrides the Accept header.", new()
        {
            Type = JsonSchemaType.String,
            Enum = [.. offered.Select(format => (JsonNode)format.Name)],
        }));
        foreach (var parameter in offered.SelectMany(format => format.Parameters).Distinct())
            operation.Parameters.Add(Query(parameter.Name, parameter.Description, parameter.Schema()));
    }

    public static OpenApiParameter Query(string name, string description, OpenApiSchema schema) =>
        new() { Name = name, In = ParameterLocation.Query, Description = description, Schema = schema };
}

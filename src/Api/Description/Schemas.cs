using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using EstimationApi.Contract;
using EstimationApi.Domain.Inputs;
using EstimationApi.Input;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace EstimationApi.Description;

/// <summary>Adds what the framework cannot see in a type: offered choices, defaults, missing values and named results.</summary>
internal sealed class Schemas : IOpenApiSchemaTransformer
{
    public Task TransformAsync(OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken cancellationToken)
    {
        var type = Nullable.GetUnderlyingType(context.JsonTypeInfo.Type) ?? context.JsonTypeInfo.Type;
        if (type.IsEnum)
        {
            schema.Type = type == context.JsonTypeInfo.Type ? JsonSchemaType.String : JsonSchemaType.String | JsonSchemaType.Null;
            schema.Enum = [.. Names.Offered(type).Select(name => (JsonNode)name)];
        }
        if (type.GenericTypeArguments is [{ IsEnum: true } keys, _])
            schema.Properties = Names.Offered(keys).ToDictionary(name => name, IOpenApiSchema (_) => new OpenApiSchema());

        if (context.JsonPropertyInfo?.AttributeProvider is not PropertyInfo property) return Task.CompletedTask;
        if (property.IsDefined(typeof(AllowsMissingAttribute))) AllowNullItems(schema);
        if (DefaultOf(property) is { } initial) schema.Default = JsonSerializer.SerializeToNode(initial, Wire.Options);
        return Task.CompletedTask;
    }

    private static void AllowNullItems(OpenApiSchema list)
    {
        if (list.Items is OpenApiSchema items) AllowNullItems(items);
        else list.Type |= JsonSchemaType.Null;
    }

    private static object? DefaultOf(PropertyInfo property) =>
        Analysis.All.FirstOrDefault(analysis => analysis.RequestType.IsAssignableTo(property.DeclaringType)) is { } owner
        && !new RequestField(property).IsRequired
            ? property.GetValue(Activator.CreateInstance(owner.RequestType))
            : null;
}

using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using EstimationApi.Contract;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace EstimationApi.Description;

/// <summary>
/// Adds what the framework cannot see in a type: offered choices, defaults, missing values and named
/// results.
/// </summary>
internal sealed class Schemas : IOpenApiSchemaTransformer
{
    public Task TransformAsync(
        OpenApiSchema schema,
        OpenApiSchemaTransformerContext context,
        CancellationToken cancellationToken)
    {
        DescribeType(schema, context.JsonTypeInfo.Type);
        if (context.JsonPropertyInfo?.AttributeProvider is PropertyInfo field)
            DescribeField(schema, field, context.JsonPropertyInfo.DeclaringType);
        return Task.CompletedTask;
    }

    private static void DescribeType(OpenApiSchema schema, Type declared)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        if (type.IsEnum)
        {
            schema.Type = JsonSchemaType.String;
            if (type != declared) schema.Type |= JsonSchemaType.Null;
            schema.Enum = [.. Names.Offered(type).Select(name => (JsonNode)name)];
        }

        var arguments = type.GenericTypeArguments;
        bool isKeyedByChoice = arguments.Length == 2 && arguments[0].IsEnum;
        if (isKeyedByChoice)
        {
            schema.Properties = Names.Offered(arguments[0])
                .ToDictionary(name => name, IOpenApiSchema (_) => new OpenApiSchema());
        }
    }

    private static void DescribeField(OpenApiSchema schema, PropertyInfo field, Type request)
    {
        if (field.IsDefined(typeof(AllowsMissingAttribute))) AllowNullItems(schema);
        if (field.PropertyType == typeof(IntervalKind))
            schema.Enum = [.. Offered.ChoicesOf(field, request).Select(name => (JsonNode)name)];
        if (DefaultOf(field) is { } initial)
            schema.Default = JsonSerializer.SerializeToNode(initial, Wire.Options);
    }

    private static void AllowNullItems(OpenApiSchema list)
    {
        if (list.Items is OpenApiSchema items) AllowNullItems(items);
        else list.Type |= JsonSchemaType.Null;
    }

    /// <summary>The initial value of a request's optional field; null for any other field.</summary>
    private static object? DefaultOf(PropertyInfo field)
    {
        var requestType = Analysis.All
            .Select(analysis => analysis.RequestType)
            .FirstOrDefault(type => type.IsAssignableTo(field.DeclaringType));
        if (requestType is null || new RequestField(field).IsRequired) return null;
        return field.GetValue(Activator.CreateInstance(requestType));
    }
}

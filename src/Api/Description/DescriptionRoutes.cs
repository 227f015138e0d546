using System.Text.Json.Nodes;
using EstimationApi.Hosting;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace EstimationApi.Description;

/// <summary>Serves the OpenAPI description and Swagger UI.</summary>
internal static class DescriptionRoutes
{
    public static void MapDescription(this WebApplication app)
    {
        // The framework's own route would build the document again for each request, which takes
        // about a second.
        var document = new Lazy<Task<string>>(() => BuildAsync(app.Services));
        app.MapMethods("/openapi/v1.json", [HttpMethods.Get, HttpMethods.Head], async context =>
        {
            string json = WithServer(await document.Value, context.Request.PathBase);
            context.Response.ContentType = "application/json; charset=utf-8";
            context.Response.Headers.Append("Vary", ForwardedPrefix.Header);
            await context.Response.WriteAsync(json, context.RequestAborted);
        });

        app.UseSwaggerUI(swagger =>
        {
            swagger.SwaggerEndpoint("../openapi/v1.json", "Estimation API");
            swagger.DocumentTitle = "Estimation API";
            swagger.EnableTryItOutByDefault();
            swagger.DisplayRequestDuration();
            swagger.DefaultModelsExpandDepth(0);
            swagger.InjectStylesheet("../swagger.css");
            swagger.InjectJavascript("../swagger.js");
            swagger.ConfigObject.Plugins = ["estimationPlugin"];
        });
    }

    private static async Task<string> BuildAsync(IServiceProvider services)
    {
        var provider = services.GetRequiredKeyedService<IOpenApiDocumentProvider>("v1");
        var document = await provider.GetOpenApiDocumentAsync();
        return await document.SerializeAsJsonAsync(DescriptionSetup.Version);
    }

    /// <summary>Names the prefix as the server, in a first field after the opening brace.</summary>
    private static string WithServer(string document, PathString prefix)
    {
        if (!prefix.HasValue) return document;
        var servers = new JsonArray(new JsonObject { ["url"] = prefix.Value });
        return document.Insert(1, $"\n  \"servers\": {servers.ToJsonString()},");
    }
}

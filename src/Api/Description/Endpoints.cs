using EstimationApi.Contract;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.OpenApi;

namespace EstimationApi.Description;

/// <summary>Endpoint metadata: the body is this analysis's request.</summary>
internal sealed record TakesRequest(Analysis Analysis);

/// <summary>Endpoint metadata: a 200 is this analysis's answer, in any of its formats.</summary>
internal sealed record GivesAnswer(Analysis Analysis);

/// <summary>Endpoint metadata: the body holds plots, and a 200 is their figure.</summary>
internal sealed record DrawsPlots;

/// <summary>Endpoint metadata: a header or a part of the path that the handler reads itself.</summary>
internal sealed record TakesText(string Name, ParameterLocation In, string Description);

/// <summary>What a route says about itself for the description.</summary>
internal static class Endpoints
{
    // Declared so that routing lets every content type through to the reader.
    public const string AnyMediaType = "*/*";

    public const string Json = "application/json";

    /// <summary>
    /// Maps a handler without the framework's parameter binding, which would compile code for each
    /// route at start-up.
    /// </summary>
    public static IEndpointConventionBuilder Map<TService>(
        this IEndpointRouteBuilder routes,
        string method,
        string pattern,
        Func<TService, HttpContext, Task> handle)
        where TService : notnull
    {
        var service = routes.ServiceProvider.GetRequiredService<TService>();
        RequestDelegate handler = context => handle(service, context);

        // HEAD goes wherever GET does.
        if (HttpMethods.IsGet(method)) routes.MapMethods(pattern, [HttpMethods.Head], handler);

        // Only routes that name their handler's method are described.
        return routes.MapMethods(pattern, [method], handler)
            .WithMetadata(handler.Method)
            .MayRefuse(401, 403, 429, 503);
    }

    public static IEndpointConventionBuilder TakesRequestOf(
        this IEndpointConventionBuilder route, Analysis analysis)
    {
        var accepts = new AcceptsMetadata([Json, AnyMediaType], analysis.RequestType);
        return route.WithMetadata(accepts, new TakesRequest(analysis));
    }

    public static IEndpointConventionBuilder GivesAnswerOf(
        this IEndpointConventionBuilder route, Analysis analysis)
    {
        route.Gives(StatusCodes.Status200OK, analysis.ResponseType);
        return route.WithMetadata(new GivesAnswer(analysis));
    }

    public static IEndpointConventionBuilder Gives(
        this IEndpointConventionBuilder route, int status, Type? body = null)
    {
        string[] mediaTypes = body is null ? [] : [Json];
        var response = new ProducesResponseTypeMetadata(status, body ?? typeof(void), mediaTypes);
        return route.WithMetadata(response);
    }

    public static IEndpointConventionBuilder MayRefuse(
        this IEndpointConventionBuilder route, params int[] statuses)
    {
        foreach (int status in statuses)
        {
            var refusal = new ProducesResponseTypeMetadata(status, typeof(Problem), [Problem.MediaType]);
            route.WithMetadata(refusal);
        }
        return route;
    }
}

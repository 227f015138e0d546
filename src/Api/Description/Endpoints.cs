using EstimationApi.Contract;

namespace EstimationApi.Description;

/// <summary>Endpoint metadata: the body is this analysis's request.</summary>
internal sealed record TakesRequest(Analysis Analysis);

/// <summary>Endpoint metadata: a 200 is this analysis's answer, in any of its formats.</summary>
internal sealed record GivesAnswer(Analysis Analysis);

/// <summary>What a route says about itself for the description.</summary>
internal static class Endpoints
{
    // Declared so that routing lets every content type through to the reader.
    public const string AnyMediaType = "*/*";

    public static RouteHandlerBuilder TakesRequestOf(this RouteHandlerBuilder route, Analysis analysis) =>
        route.Accepts(analysis.RequestType, "application/json", AnyMediaType).WithMetadata(new TakesRequest(analysis));

    public static RouteHandlerBuilder GivesAnswerOf(this RouteHandlerBuilder route, Analysis analysis) =>
        route.Produces(StatusCodes.Status200OK, analysis.ResponseType).WithMetadata(new GivesAnswer(analysis));

    public static RouteHandlerBuilder MayRefuse(this RouteHandlerBuilder route, params int[] statuses) =>
        statuses.Aggregate(route, (builder, status) => builder.Produces<Problem>(status, Problem.MediaType));
}

using EstimationApi.Contract;
using Microsoft.AspNetCore.Http.Features;
using static System.FormattableString;

namespace EstimationApi.Pipeline;

/// <summary>Limits the length of a request's path and query. The server's own refusal would have no body.</summary>
internal static class AddressLimit
{
    /// <summary>
    /// What the server lets through, so that nearly every address that is too long gets an explanation.
    /// </summary>
    public const int ServerBytes = 1 << 20;

    private const int MostBytes = 64 << 10;

    public static void UseAddressLimit(this WebApplication app) => app.Use((context, next) =>
    {
        var request = context.Features.GetRequiredFeature<IHttpRequestFeature>();
        int length = request.Path.Length + request.QueryString.Length;
        if (length <= MostBytes) return next(context);

        throw new RefusalException(
            StatusCodes.Status414UriTooLong,
            Invariant($"The path and query have {length:N0} bytes, and may have {MostBytes:N0}. ") +
            "Send the data in the body. Long options can go in a multipart form, beside the file.");
    });
}

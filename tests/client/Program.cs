// Calls the service through the generated client. Arguments: the service's address, a key, and the scenario to check.
using System.Text;
using Estimation;
using Estimation.Models;
using Microsoft.Kiota.Abstractions.Authentication;
using Microsoft.Kiota.Bundle;

using var http = new HttpClient { DefaultRequestHeaders = { { "X-Api-Key", args[1] } } };

// Kiota's own key provider insists on HTTPS, so the key is a default header.
using var adapter = new DefaultRequestAdapter(new AnonymousAuthenticationProvider(), httpClient: http) { BaseUrl = args[0] };
var v1 = new EstimationClient(adapter).V1;

// The means are 4 and 2 and both variances are 4, so the difference is 2 and Cohen's d is 1.
var request = new EffectSizesRequest
{
    X = [2, 4, null, 6],
    Y = [0, 2, 4],
    Effects = [EffectSizesRequest_effects.MeanDifference, EffectSizesRequest_effects.CohensD],
};

switch (args[2])
{
    case "call":
        CheckAnswer(await v1.EffectSizes.PostAsync(request));
        break;

    case "error":
        request.ConfidenceLevel = 95;
        var fault = await v1.EffectSizes.PostAsync(request).ContinueWith(call => call.Exception?.InnerException, TaskScheduler.Default);
        Check(fault is Problem { Status: 400 } problem && problem.Errors!.AdditionalData.ContainsKey("confidenceLevel"), "a typed 400");
        break;

    case "table":
        // Kiota types the JSON body. A table is sent by replacing it, and its options are typed query parameters.
        var upload = v1.EffectSizes.ToPostRequestInformation(new(), options => options.QueryParameters.Effects = "meanDifference,cohensD");
        upload.Headers.Remove("Content-Type");
        upload.SetStreamContent(new MemoryStream("after,before\n2,0\n4,2\nNA,4\n6,NA\n"u8.ToArray()), "text/csv");
        CheckAnswer(await adapter.SendAsync(upload, EffectSizesResponse.CreateFromDiscriminatorValue));
        break;

    case "figure":
        var call = v1.EffectSizes.ToPostRequestInformation(request);
        call.QueryParameters["format"] = "svg";
        using (var svg = new StreamReader((await adapter.SendPrimitiveAsync<Stream>(call))!, Encoding.UTF8))
            Check((await svg.ReadToEndAsync()).Contains("<svg", StringComparison.Ordinal), "an SVG");
        break;

    case "job":
        var job = (await v1.EffectSizes.Jobs.PostAsync(request))!;
        for (int polls = 0; job.Status is Job_status.Queued or Job_status.Running && polls < 1200; polls++)
        {
            await Task.Delay(100);
            job = (await v1.Jobs[job.Id].GetAsync())!;
        }
        CheckAnswer(await v1.EffectSizes.Jobs[job.Id].Result.GetAsync());
        await v1.Jobs[job.Id].DeleteAsync();
        break;

    default:
        throw new ArgumentException($"Unknown scenario {args[2]}.");
}

static void CheckAnswer(EffectSizesResponse? answer)
{
    IntervalEstimate d = answer!.Effects!.CohensD!;
    Check(answer.Effects.MeanDifference!.Estimate == 2, "the mean difference");
    Check(Math.Abs(d.Estimate!.Value - 1) < 1e-12 && d.Lower < 1 && d.Upper > 1, "Cohen's d within its interval");
    Check(answer.Effects.HedgesG is null, "no effect that was not asked for");
    Check(answer.Warnings!.Any(warning => warning.Code == "missingValues"), "the warning of the missing value");
    Check(answer.Plot!.Panels![0].Layers!.Count > 0, "the plot's layers");
}

static void Check(bool holds, string expected)
{
    if (!holds) throw new InvalidOperationException($"Expected {expected}.");
}

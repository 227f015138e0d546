using EstimationApi.Description;
using EstimationApi.Hosting;
using EstimationApi.Jobs;
using EstimationApi.Output;
using EstimationApi.Pipeline;

if (CommandLine.ReplyTo(args) is { } reply)
{
    Console.WriteLine(reply);
    return 0;
}

try
{
    var builder = WebApplication.CreateBuilder(new WebApplicationOptions
    {
        Args = args,
        ContentRootPath = AppContext.BaseDirectory,
    });
    var settings = SettingsReader.Read(builder.Configuration);
    builder.AddRequestLog();
    builder.AddTelemetry();
    builder.Services.AddSingleton(settings).AddAccess(settings).AddCompression().AddHealth(settings);
    builder.Services.AddPipeline().AddInput().AddOutput().AddJobs().AddDescription();

    var app = builder.Build();
    app.UseRequestLog();
    app.UseForwardedPrefix();
    app.UseNoSniff();
    app.UseCompression();
    app.UseProblems();
    app.UseAddressLimit();
    app.UseAccess(settings);
    app.UseCallTimeout(settings);
    app.UsePages();
    app.MapHealth();
    app.MapDescription();
    app.MapGroup("/v1").MapAnalyses().MapTables().MapFigures().MapJobs();
    app.Run();
    return 0;
}
catch (Exception fault) when (fault is SettingException or IOException or FormatException)
{
    Console.Error.WriteLine($"Estimation API cannot start. {fault.Message}");
    return 1;
}

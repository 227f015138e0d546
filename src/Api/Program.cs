using EstimationApi.Description;
using EstimationApi.Hosting;
using EstimationApi.Input;
using EstimationApi.Output;
using EstimationApi.Pipeline;

var builder = WebApplication.CreateBuilder(new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory });
builder.AddSettings();
builder.AddRequestLog();
builder.Services.AddHealthChecks();
builder.Services.AddPipeline().AddInput().AddOutput().AddDescription();

var app = builder.Build();
app.UseRequestLog();
app.UseNoSniff();
app.UseProblems();
app.UsePages();
app.MapHealthChecks("/health/live");
app.MapHealthChecks("/health/ready");
app.MapDescription();
app.MapGroup("/v1").MapAnalyses();
app.Run();

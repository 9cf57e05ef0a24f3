using System.Diagnostics;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Ogive.Api.Hosting.OpenApi;
using Ogive.Api.Http.Json;
using Ogive.Api.Operations;

namespace Ogive.Api.Hosting;

/// <summary>
/// Calculates every route's example once at the start, on all cores, so that no caller waits for code to be compiled.
/// Calls are served meanwhile. Nothing is kept of the answers, and they count in no metric or limit.
/// </summary>
internal sealed partial class WarmUp(
    IServiceProvider services, StartSettings settings, IHostApplicationLifetime lifetime, ILogger<WarmUp> logger)
    : BackgroundService, IHealthCheck
{
    private const int MostThreads = 4;

    /// <summary>Waits for the warm-up, so that a gateway sends nothing before, and no probe sees a failure.</summary>
    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        Task warming = ExecuteTask ?? Task.CompletedTask;
        await Task.WhenAny(warming).WaitAsync(cancellationToken);
        return warming.IsCompletedSuccessfully
            ? HealthCheckResult.Healthy()
            : HealthCheckResult.Unhealthy("The service was stopped before it was ready.");
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        if (!settings.WarmUp)
        {
            return;
        }

        // The host stops this service last, after the server has waited for the probes that wait for it.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken, lifetime.ApplicationStopping);
        long start = Stopwatch.GetTimestamp();
        ParallelOptions options = new()
        {
            MaxDegreeOfParallelism = Math.Min(MostThreads, Environment.ProcessorCount),
            CancellationToken = stop.Token,
        };
        IEnumerable<(Operation Operation, byte[] Json)> examples =
            from operation in services.GetServices<Operation>()
            from example in Examples.Of(operation.Route)
            where example.Title == Examples.Basic
            orderby operation.Route
            select (operation, example.Json);
        await Parallel.ForEachAsync(examples, options, (example, cancellation) =>
        {
            Calculate(example.Operation, example.Json, cancellation);
            return ValueTask.CompletedTask;
        });

        // What it has left would count against the first large call.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        LogDone(Math.Round(Stopwatch.GetElapsedTime(start).TotalSeconds, 1));
    }

    private void Calculate(Operation operation, byte[] json, CancellationToken cancellation)
    {
        try
        {
            object request = RequestJson.Read(json, operation.RequestType, cancellation);
            operation.Validate(request);
            ServiceJson.ToUtf8(operation.WorkFor(request, DefaultSeeds.New()).Run(cancellation));
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            // A cold route is no reason not to serve.
            LogFailed(fault, operation.Route);
        }
    }

    [LoggerMessage(LogLevel.Information, "Warmed up in {Seconds} s")]
    private partial void LogDone(double seconds);

    [LoggerMessage(LogLevel.Warning, "The route {Route} could not be warmed up")]
    private partial void LogFailed(Exception fault, string route);
}

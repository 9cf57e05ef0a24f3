using System.Reflection;
using FluentValidation;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.Extensions.Options;
using Ogive.Api.Hosting.Access;
using Ogive.Api.Hosting.OpenApi;
using Ogive.Api.Http;
using Ogive.Api.Http.Json;
using Ogive.Api.Jobs;
using Ogive.Api.Operations;
using Ogive.Api.Pages;

namespace Ogive.Api.Hosting;

/// <summary>Puts the service together.</summary>
internal static class ServiceSetup
{
    public static void AddOgive(this WebApplicationBuilder builder)
    {
        ConfigureServer(builder);
        IServiceCollection services = builder.Services;
        services.AddSingleton(TimeProvider.System);
        builder.AddSettings<Limits>(nameof(Limits));

        // It comes first, so that it runs beside the rest of the start.
        builder.AddSettings<StartSettings>("Start");
        services.AddSingleton<WarmUp>().AddHostedService(provider => provider.GetRequiredService<WarmUp>());
        services.AddHealthChecks().AddCheck<WarmUp>("warmUp");

        builder.AddTelemetry();
        builder.AddAccess();
        builder.AddJobs();

        // The operations and validators of every feature are found here, so a new one registers nothing.
        services.AddValidatorsFromAssemblyContaining<Operation>(ServiceLifetime.Singleton, includeInternalTypes: true);
        foreach (Type operation in Discovery.Implementing<Operation>())
        {
            services.AddSingleton(operation);
            services.AddSingleton(provider => (Operation)provider.GetRequiredService(operation));
        }

        services.AddSingleton<BodyBudget>().AddSingleton<SendingFilter>();
        services.AddSingleton<CalculationGate>();
        services.AddSingleton<OperationRunner>();
        services.AddControllers(options =>
        {
            options.Filters.AddService<SendingFilter>();
            options.InputFormatters.Clear();
            options.InputFormatters.Add(new StrictJsonFormatter());
        });
        foreach (Type setup in Discovery.Implementing<IConfigureOptions<MvcOptions>>())
        {
            services.ConfigureOptions(setup);
        }

        services.Configure<JsonOptions>(options => ServiceJson.ApplyTo(options.JsonSerializerOptions));
        services.Configure<ApiBehaviorOptions>(options =>
        {
            options.SuppressMapClientErrors = true;
            options.InvalidModelStateResponseFactory = call => throw RefusalException.Invalid(
                from field in call.ModelState
                from error in field.Value.Errors
                select (field.Key, error.ErrorMessage));
        });
        services.AddSingleton<IObjectModelValidator, NoModelValidation>();
        services.AddOgiveSwagger();
    }

    public static void UseOgive(this WebApplication app)
    {
        app.UseGateway();
        app.UseRequestLog();
        app.UseMiddleware<ProblemMiddleware>();
        app.UseStartPage();
        app.UseOgiveSwagger();
        app.UseAccess();
        app.UseRouting();
        app.MapControllers();
        app.MapPrometheusScrapingEndpoint();
        app.MapHealthChecks("/health/live", new() { Predicate = _ => false });
        app.MapHealthChecks("/health/ready");
    }

    /// <summary>
    /// While the job store is away, Quartz's threads wait for it, and would keep a stopped service alive for good.
    /// </summary>
    public static void ExitSoonAfterStopping(this WebApplication app) =>
        app.Lifetime.ApplicationStopped.Register(() => ExitSoon(() => Environment.ExitCode));

    /// <summary>The same for a start that has failed after those threads began.</summary>
    public static void ExitSoon(Func<int> code)
    {
        // A process that hosts the service among other things, as a test run does, is not the service's to end.
        if (Assembly.GetEntryAssembly() == typeof(ServiceSetup).Assembly)
        {
            _ = Task.Delay(TimeSpan.FromSeconds(2)).ContinueWith(_ => Environment.Exit(code()), TaskScheduler.Default);
        }
    }

    private static void ConfigureServer(WebApplicationBuilder builder)
    {
        if (string.IsNullOrEmpty(builder.Configuration["urls"])
            && string.IsNullOrEmpty(builder.Configuration["http_ports"]))
        {
            builder.WebHost.UseUrls("http://localhost:8080");
        }

        // RequestBody applies Limits:MaxBodyBytes itself, so that a refusal is a problem document.
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = null;
        });

        // Calculations occupy pool threads. With spare ones ready, a health check never waits for the pool to grow.
        ThreadPool.GetMinThreads(out int workers, out int ports);
        ThreadPool.SetMinThreads(Math.Max(workers, 16 + (8 * Environment.ProcessorCount)), ports);
    }

    // FluentValidation checks requests. MVC's own walk over a million amounts would only cost time.
    private sealed class NoModelValidation : IObjectModelValidator
    {
        public void Validate(
            ActionContext actionContext, ValidationStateDictionary? validationState, string prefix, object? model)
        {
            foreach (ModelStateEntry field in actionContext.ModelState.Values.Where(field => field.Errors.Count == 0))
            {
                field.ValidationState = ModelValidationState.Skipped;
            }
        }
    }
}

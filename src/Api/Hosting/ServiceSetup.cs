using FluentValidation;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.Extensions.Options;
using Ogive.Api.Hosting.Json;
using Ogive.Api.Hosting.OpenApi;
using Ogive.Api.Operations;
using Serilog;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace Ogive.Api.Hosting;

/// <summary>Puts the service together.</summary>
internal static class ServiceSetup
{
    public static void AddOgive(this WebApplicationBuilder builder)
    {
        ConfigureServer(builder);
        IServiceCollection services = builder.Services;
        services.AddSerilog(
            logger => logger
                .MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
                .MinimumLevel.Override("Microsoft.Hosting.Lifetime", LogEventLevel.Information)
                .ReadFrom.Configuration(builder.Configuration)
                .WriteTo.Console(new RenderedCompactJsonFormatter()),
            preserveStaticLogger: true);
        services.AddOptions<Limits>().BindConfiguration(nameof(Limits)).ValidateDataAnnotations().ValidateOnStart();

        // The operations and validators of every feature are found here, so a new one registers nothing.
        services.AddValidatorsFromAssemblyContaining<Operation>(ServiceLifetime.Singleton, includeInternalTypes: true);
        foreach (Type operation in Discovery.Implementing<Operation>())
        {
            services.AddSingleton(operation);
            services.AddSingleton(provider => (Operation)provider.GetRequiredService(operation));
        }

        services.AddSingleton<CalculationGate>();
        services.AddSingleton<OperationRunner>();
        services.AddControllers(options =>
        {
            options.InputFormatters.Clear();
            options.InputFormatters.Add(new StrictJsonFormatter());
        });
        foreach (Type setup in Discovery.Implementing<IConfigureOptions<MvcOptions>>())
        {
            services.ConfigureOptions(setup);
        }

        services.Configure<JsonOptions>(options => ServiceJson.ApplyTo(options.JsonSerializerOptions));
        services.Configure<ApiBehaviorOptions>(options => options.SuppressMapClientErrors = true);
        services.AddSingleton<IObjectModelValidator, NoModelValidation>();
        services.AddHealthChecks();
        services.AddOgiveSwagger();
    }

    public static void UseOgive(this WebApplication app)
    {
        app.UseSerilogRequestLogging(options => options.Logger = app.Services.GetRequiredService<Serilog.ILogger>());
        app.UseMiddleware<ProblemMiddleware>();
        app.UseOgiveSwagger();
        app.UseRouting();
        app.MapControllers();
        app.MapHealthChecks("/health/live", new() { Predicate = _ => false });
        app.MapHealthChecks("/health/ready");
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
        }
    }
}

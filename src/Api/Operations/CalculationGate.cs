using System.Threading.RateLimiting;
using Microsoft.Extensions.Options;
using Ogive.Api.Hosting;
using Ogive.Contracts;

namespace Ogive.Api.Operations;

/// <summary>
/// Bounds the calculations that run at once, and so the memory that they hold. Heavy and light ones wait apart, so
/// that a flood of heavy ones does not hold up the light.
/// </summary>
internal sealed class CalculationGate(IOptions<Limits> limits) : IDisposable
{
    private const double HeavyFromSeconds = 0.05;

    private readonly ConcurrencyLimiter _heavy = new(new()
    {
        PermitLimit = limits.Value.ConcurrentHeavyCalculations,
        QueueLimit = limits.Value.WaitingHeavyCalculations,
    });

    private readonly ConcurrencyLimiter _light = new(
        new() { PermitLimit = 2 * Environment.ProcessorCount, QueueLimit = 512 });

    public async Task<Answer> RunAsync(Plan plan, CancellationToken cancellation)
    {
        ConcurrencyLimiter lane = plan.EstimatedSeconds >= HeavyFromSeconds ? _heavy : _light;
        using RateLimitLease turn = await lane.AcquireAsync(1, cancellation);
        return turn.IsAcquired
            ? plan.Run(cancellation)
            : throw RefusalException.Busy(
                StatusCodes.Status503ServiceUnavailable,
                "busy",
                "The service is running as many calculations as it may. Try again, or add 'Prefer: respond-async'.",
                TimeSpan.FromSeconds(plan.EstimatedWait));
    }

    public void Dispose()
    {
        _heavy.Dispose();
        _light.Dispose();
    }
}

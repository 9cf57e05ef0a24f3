using System.ComponentModel.DataAnnotations;

namespace Ogive.Api.Hosting;

/// <summary>The settings under Limits. docs/limits-and-settings.md lists them with the fixed limits.</summary>
public sealed class Limits
{
    /// <summary>The largest request body, with its files.</summary>
    [Range(1024, 1 << 30)]
    public int MaxBodyBytes { get; set; } = 64 << 20;

    /// <summary>The longest estimated time of a calculation that is answered directly.</summary>
    [Range(0.001, 3600)]
    public double DirectBudgetSeconds { get; set; } = 10;

    /// <summary>The most estimated work of any calculation, in seconds of one core.</summary>
    [Range(1, 1e7)]
    public double MaxWorkSeconds { get; set; } = 86_400;

    /// <summary>How many heavy calculations run at once.</summary>
    [Range(1, 1024)]
    public int ConcurrentHeavyCalculations { get; set; } = Environment.ProcessorCount;

    /// <summary>How many more may wait for their turn.</summary>
    [Range(0, 10_000)]
    public int WaitingHeavyCalculations { get; set; } = 16;
}

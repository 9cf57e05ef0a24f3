using System.ComponentModel.DataAnnotations;
using Npgsql;

namespace Ogive.Api.Jobs;

/// <summary>The settings under Jobs.</summary>
public sealed class JobSettings : IValidatableObject
{
    /// <summary>A PostgreSQL database that replicas share. Without it, jobs are kept in a file.</summary>
    public string? ConnectionString { get; set; }

    /// <summary>The folder of that file.</summary>
    [Required]
    public string DataDirectory { get; set; } = Path.Combine(
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "Ogive");

    /// <summary>How many steps of jobs this replica runs at once. With 0 it only answers requests.</summary>
    [Range(0, 1024)]
    public int Workers { get; set; } = Environment.ProcessorCount;

    /// <summary>How long a finished job is kept.</summary>
    [Range(1e-4, 876_000)]
    public double RetentionHours { get; set; } = 168;

    /// <summary>How often a step may be under way when its process dies, before the job is failed.</summary>
    [Range(1, 100)]
    public int MaxAttempts { get; set; } = 3;

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        try
        {
            if (string.IsNullOrEmpty(ConnectionString)
                || !string.IsNullOrEmpty(new NpgsqlConnectionStringBuilder(ConnectionString).Host))
            {
                return [];
            }
        }
        catch (Exception fault) when (fault is ArgumentException or KeyNotFoundException or FormatException)
        {
            // Its message is left out, since it can quote the password.
        }

        return [new("Must be of the form Host=…;Database=…;Username=…;Password=….", [nameof(ConnectionString)])];
    }
}

namespace Ogive.Api.Hosting;

/// <summary>The settings under Start.</summary>
internal sealed class StartSettings
{
    /// <summary>Whether readiness waits for the <see cref="Hosting.WarmUp"/>.</summary>
    public bool WarmUp { get; set; } = true;
}

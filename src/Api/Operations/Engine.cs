using System.Reflection;

namespace Ogive.Api.Operations;

internal static class Engine
{
    public static string Version { get; } =
        typeof(Engine).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>The same for two processes only if they run the same code.</summary>
    public static string Build { get; } =
        $"{typeof(Engine).Module.ModuleVersionId:N}{typeof(Calculation.Warning).Module.ModuleVersionId:N}";
}

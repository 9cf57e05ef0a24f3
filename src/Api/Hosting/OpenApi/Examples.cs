using System.Reflection;

namespace Ogive.Api.Hosting.OpenApi;

/// <summary>
/// The files of examples/. That of fits/severity is fits-severity.json, and a further one is
/// fits-severity.censored-claims.json.
/// </summary>
internal static class Examples
{
    public const string Basic = "basic";

    /// <param name="route">After /v1/.</param>
    public static IEnumerable<(string Title, byte[] Json)> Of(string route)
    {
        Assembly assembly = typeof(Examples).Assembly;
        string stem = "examples/" + route.Replace('/', '-');
        IEnumerable<string> resources = assembly.GetManifestResourceNames().Order(StringComparer.Ordinal);
        foreach (string resource in resources.Where(name => name.Split('.')[0] == stem))
        {
            using Stream content = assembly.GetManifestResourceStream(resource)!;
            byte[] json = new byte[content.Length];
            content.ReadExactly(json);
            yield return (resource == stem ? Basic : resource[(stem.Length + 1)..].Replace('-', ' '), json);
        }
    }
}

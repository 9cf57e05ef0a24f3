using System.Text;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;

namespace Ogive.Api.Tests.Support;

/// <summary>The service in this process, with a job store of its own.</summary>
public sealed class Service(params (string Key, string Value)[] settings) : WebApplicationFactory<Program>
{
    private static readonly Lazy<HttpClient> SharedClient = new(() => new Service().CreateClient());

    private readonly TemporaryFolder _data = new();

    /// <summary>A client of one service with the default settings, for every test that needs no other.</summary>
    public static HttpClient Client => SharedClient.Value;

    public static Task<Reply> Post(string route, string json) => Client.Post(route, json);

    public static StringContent Json(string json) => new(json, Encoding.UTF8, "application/json");

    protected override void ConfigureWebHost(IWebHostBuilder builder)
    {
        builder.UseContentRoot(AppContext.BaseDirectory);
        builder.UseSetting("Serilog:MinimumLevel:Default", "Error");
        builder.UseSetting("Serilog:MinimumLevel:Override:Microsoft.Hosting.Lifetime", "Error");
        builder.UseSetting("Jobs:DataDirectory", _data.Path);
        builder.UseSetting("Start:WarmUp", "false");
        foreach ((string key, string value) in settings)
        {
            builder.UseSetting(key, value);
        }
    }

    protected override void Dispose(bool disposing)
    {
        base.Dispose(disposing);
        _data.Dispose();
    }
}

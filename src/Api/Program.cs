using Ogive.Api.Hosting;
using Ogive.Api.Http;
using Ogive.Api.Operations;

if (args is ["--help" or "-h" or "--version"])
{
    Console.WriteLine($"""
        Ogive {Engine.Version}, an actuarial risk engine served over HTTP.

        ogive [--urls http://localhost:8080] [--Jobs:DataDirectory=FOLDER] [--Auth:ApiKeys:CALLER=KEY] ...

        Open that address for the start page. docs/limits-and-settings.md lists every setting.
        """);
    return 0;
}

try
{
    // Settings are read once. Watching for changes would walk every folder below the one where the tool is started.
    WebApplicationBuilder builder = WebApplication.CreateBuilder(["--hostBuilder:reloadConfigOnChange=false", .. args]);
    builder.AddOgive();
    await using WebApplication app = builder.Build();
    app.UseOgive();
    app.ExitSoonAfterStopping();
    await app.RunAsync();
    return 0;
}
catch (Exception refusal) when (refusal is StartRefusedException
    or IOException { InnerException: Microsoft.AspNetCore.Connections.AddressInUseException })
{
    await Console.Error.WriteLineAsync($"Ogive cannot start. {refusal.Message}");
    ServiceSetup.ExitSoon(() => 1);
    return 1;
}

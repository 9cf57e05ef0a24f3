using Ogive.Api.Hosting;

try
{
    // Settings are read once. Watching for changes would walk every folder below the one where the tool is started.
    WebApplicationBuilder builder = WebApplication.CreateBuilder(["--hostBuilder:reloadConfigOnChange=false", .. args]);
    builder.AddOgive();
    await using WebApplication app = builder.Build();
    app.UseOgive();
    await app.RunAsync();
    return 0;
}
catch (Exception refusal) when (refusal is StartRefusedException
    or IOException { InnerException: Microsoft.AspNetCore.Connections.AddressInUseException })
{
    await Console.Error.WriteLineAsync($"Ogive cannot start. {refusal.Message}");
    return 1;
}

using Ogive.Api.Hosting;

WebApplicationBuilder builder = WebApplication.CreateBuilder(args);
builder.AddOgive();
await using WebApplication app = builder.Build();
app.UseOgive();
await app.RunAsync();

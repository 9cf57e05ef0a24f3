namespace Ogive.Api.Tests.Support;

/// <summary>A PostgreSQL server of the test's own, on a loopback port.</summary>
public sealed class Postgres : IAsyncDisposable
{
    private const string DebianHome = "/usr/lib/postgresql";

    private readonly string _control = Programs.Required(
        "pg_ctl", Directory.Exists(DebianHome)
            ? [.. Directory.GetDirectories(DebianHome).Select(v => $"{v}/bin")]
            : []);

    private readonly string _folder = Path.Combine(Path.GetTempPath(), $"ogive-test-{Guid.NewGuid():N}");
    private readonly int _port = Programs.FreePort();

    public string ConnectionString => $"Host=127.0.0.1;Port={_port};Database=postgres;Username=ogive";

    public string Setting => $"--Jobs:ConnectionString={ConnectionString}";

    public static async Task<Postgres> CreateAsync()
    {
        Postgres server = new();
        await server.ControlAsync("init", "-o", "--username=ogive --auth=trust --encoding=UTF8 --no-sync");
        await server.StartAsync();
        return server;
    }

    public Task StartAsync() =>
        ControlAsync("start", "-l", $"{_folder}/log", "-o", $"-p {_port} -h 127.0.0.1 -k {_folder}");

    /// <summary>Stops as a crash would, without a checkpoint.</summary>
    public Task StopAsync() => ControlAsync("stop", "-m", "immediate");

    public async ValueTask DisposeAsync()
    {
        if (File.Exists($"{_folder}/postmaster.pid"))
        {
            await StopAsync();
        }

        Directory.Delete(_folder, recursive: true);
    }

    // PostgreSQL refuses to run as root.
    private Task<string> ControlAsync(params string[] arguments) => Programs.RunAsync(
    [
        .. Environment.IsPrivilegedProcess ? ["runuser", "-u", "postgres", "--"] : (string[])[],
        _control, "-D", _folder, .. arguments,
    ]);
}

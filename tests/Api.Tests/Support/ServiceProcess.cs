using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Ogive.Api.Tests.Support;

/// <summary>The service as a real process on a loopback port, which can be stopped or killed.</summary>
public sealed class ServiceProcess : IDisposable
{
    // CI publishes the service as the Dockerfile does, and has these tests run what it published.
    private static readonly string Folder =
        Environment.GetEnvironmentVariable("OGIVE_PUBLISHED") ?? AppContext.BaseDirectory;

    private readonly Process _process;
    private readonly ConcurrentQueue<string> _lines = [];

    /// <param name="settings">Arguments, and NAME=value for the environment.</param>
    public ServiceProcess(params string[] settings)
    {
        ILookup<bool, string> byIsArgument = settings.ToLookup(setting => setting.StartsWith('-'));
        string[] command =
        [
            "dotnet", Path.Combine(Folder, "Ogive.Api.dll"), $"--urls=http://127.0.0.1:{Port}",
            "--Serilog:MinimumLevel:Override:Ogive=Debug", "--Start:WarmUp=false", .. byIsArgument[true],
        ];

        // With this signal ignored, a limit on the size of files acts as a full disk does.
        command = OperatingSystem.IsWindows() ? command : ["sh", "-c", "trap '' XFSZ; exec \"$@\"", "-", .. command];
        ProcessStartInfo start = new(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (string[] variable in byIsArgument[false].Select(setting => setting.Split('=', 2)))
        {
            start.Environment[variable[0]] = variable[1];
        }

        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => _lines.Enqueue($"{line.Data}");
        _process.ErrorDataReceived += (_, line) => _lines.Enqueue($"{line.Data}");
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
        Client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri($"http://127.0.0.1:{Port}"),
        };
    }

    public int Port { get; } = Programs.FreePort();

    public int Id => _process.Id;

    public HttpClient Client { get; }

    public string Output => string.Join('\n', _lines);

    // A process that is killed can leave its last line cut off.
    public IEnumerable<JsonNode> Log =>
        _lines.Where(line => line is ['{', .., '}']).Select(line => JsonNode.Parse(line)!);

    public static async Task<ServiceProcess> StartAsync(params string[] settings)
    {
        ServiceProcess service = new(settings);
        await Programs.Until(
            () =>
            {
                Assert.False(service._process.HasExited, service.Output);
                return Task.FromResult(service.Output.Contains("Application started", StringComparison.Ordinal));
            },
            "the service starts");
        return service;
    }

    /// <summary>The steps of a job that this process computed.</summary>
    public int[] StepsOf(string job) =>
        [.. Log.Where(line => (string?)line["JobId"] == job).Select(line => (int?)line["Step"]).OfType<int>()];

    public async Task<int> ExitCodeAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(4));
        return _process.ExitCode;
    }

    /// <summary>Sends a signal that ends the process, and waits for that.</summary>
    public async Task SignalAsync(string signal)
    {
        await SendAsync(signal);
        await ExitCodeAsync();
    }

    public async Task SendAsync(string signal)
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no signals.");
        await Programs.RunAsync("sh", "-c", $"kill -{signal} {Id}");
    }

    public Task UntilHealthAsync(string status) =>
        Programs.Until(async () => (await Client.Get("health/ready")).Text == status, $"it is {status}");

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
        Client.Dispose();
    }
}

using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Ogive.Api.Tests.Support;

/// <summary>The other programs that some tests need.</summary>
public static class Programs
{
    private static int _lastPort = 20_000 + (Environment.ProcessId % 100 * 100);

    /// <summary>The path of a program. Without it, the test is skipped with that reason.</summary>
    public static string Required(string name, params string[] otherFolders)
    {
        string? found = $"{Environment.GetEnvironmentVariable("PATH")}".Split(Path.PathSeparator)
            .Concat(otherFolders)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);
        Skip.If(found is null, $"{name} is not installed.");
        return found;
    }

    /// <summary>Runs a command to its end, expects it to succeed, and gives what it printed.</summary>
    public static async Task<string> RunAsync(params string[] command)
    {
        using Process process = Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = Path.GetTempPath(),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        string[] printed = await Task.WhenAll(
            process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, $"{string.Join(' ', command)} failed: {printed[0]} {printed[1]}");
        return printed[0];
    }

    /// <summary>A port from below those that the system hands to clients, so that none takes it meanwhile.</summary>
    public static int FreePort()
    {
        while (true)
        {
            int port = Interlocked.Increment(ref _lastPort);
            try
            {
                using TcpListener probe = new(IPAddress.Loopback, port);
                probe.Start();
                return port;
            }
            catch (SocketException) when (port < 32_000)
            {
                // In use: try the next.
            }
        }
    }

    /// <summary>Waits for a condition. The limit only ends a test that would hang: it measures nothing.</summary>
    public static async Task Until(Func<Task<bool>> holds, string what)
    {
        for (long start = Stopwatch.GetTimestamp(); !await holds(); await Task.Delay(50))
        {
            Assert.True(Stopwatch.GetElapsedTime(start) < TimeSpan.FromMinutes(4), $"Gave up waiting until {what}.");
        }
    }
}

using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Ogive.Api.Tests.Support;

/// <summary>The other programs that some tests need.</summary>
public static class Programs
{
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

    public static int FreePort()
    {
        using TcpListener probe = new(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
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

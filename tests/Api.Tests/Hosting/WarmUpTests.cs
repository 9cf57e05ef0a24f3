using System.Net;
using System.Net.Sockets;

namespace Ogive.Api.Tests.Hosting;

public sealed class WarmUpTests : IDisposable
{
    private readonly TemporaryFolder _data = new();

    [Fact]
    public async Task Readiness_waits_for_the_warm_up_which_leaves_no_trace_in_the_metrics()
    {
        using ServiceProcess service =
            await ServiceProcess.StartAsync($"--Jobs:DataDirectory={_data.Path}", "--Start:WarmUp=true");

        Reply ready = await service.Client.Get("health/ready");
        DateTimeOffset answered = DateTimeOffset.UtcNow;

        Assert.Equal("Healthy", ready.Text);
        await Programs.Until(
            () => Task.FromResult(service.Output.Contains("Warmed up", StringComparison.Ordinal)), "it logs");
        Assert.True((DateTimeOffset)service.Log.Single(line => line["Seconds"] is not null)["@t"]! <= answered);
        Assert.DoesNotContain("could not be warmed up", service.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("reserves/claims", (await service.Client.Get("metrics")).Text, StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task A_stop_ends_the_warm_up_and_no_waiting_probe_is_told_that_all_is_well()
    {
        using ServiceProcess service =
            await ServiceProcess.StartAsync($"--Jobs:DataDirectory={_data.Path}", "--Start:WarmUp=true");
        Task<HttpResponseMessage> probe = service.Client.GetAsync(new Uri("health/ready", UriKind.Relative));
        await service.Client.Get("health/live");

        await service.SignalAsync("TERM");

        Assert.Equal(0, await service.ExitCodeAsync());
        await Task.WhenAny(probe);
        bool wasToldReady = probe.IsCompletedSuccessfully && (await probe).IsSuccessStatusCode;
        int warm = service.Output.IndexOf("Warmed up", StringComparison.Ordinal);
        Assert.True(warm < service.Output.IndexOf("shutting down", StringComparison.Ordinal), service.Output);
        Assert.True(warm >= 0 || !wasToldReady);
    }

    [Fact]
    public async Task A_port_that_is_taken_ends_the_process()
    {
        using TcpListener holder = new(IPAddress.Loopback, 0);
        holder.Start();

        using ServiceProcess service = new(
            $"--Jobs:DataDirectory={_data.Path}", $"--urls=http://{holder.LocalEndpoint}", "--Start:WarmUp=true");

        Assert.Equal(1, await service.ExitCodeAsync());
        Assert.Contains("Ogive cannot start", service.Output, StringComparison.Ordinal);
    }

    public void Dispose() => _data.Dispose();
}

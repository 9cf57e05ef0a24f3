using PuppeteerSharp;

namespace Ogive.Api.Tests.Hosting;

/// <summary>Swagger UI and a report in Chromium. Screenshots are left in artifacts/screenshots.</summary>
public sealed class BrowserTests
{
    private static readonly WaitForSelectorOptions Patiently = new() { Timeout = 240_000 };

    [SkippableFact]
    public async Task A_user_authorises_tries_an_example_uploads_a_file_and_reads_a_report()
    {
        await using IBrowser browser = await LaunchAsync();
        using TemporaryFolder data = new();
        using ServiceProcess service = await ServiceProcess.StartAsync(
            $"--Jobs:DataDirectory={data.Path}", "--PathBase=/risk", "--Auth:ApiKeys:actuary=key");
        await using IPage page = await browser.NewPageAsync();
        page.DefaultNavigationTimeout = Patiently.Timeout!.Value;
        await page.GoToAsync($"{service.Client.BaseAddress}risk");

        await ClickAsync(page, "button.authorize");
        await (await page.WaitForSelectorAsync(".modal-ux input", Patiently)).TypeAsync("key");
        await ClickAsync(page, ".modal-ux button.authorize");
        await ClickAsync(page, ".modal-ux .close-modal");
        await SaveAsync(page, "swagger");

        string aggregate = await TryOutAsync(page, "Aggregate");
        Assert.Contains("\"valueAtRisk\": 10000", await ExecuteAsync(page, aggregate), StringComparison.Ordinal);
        await SaveAsync(page, "try-it-out", aggregate);

        string fit = await TryOutAsync(page, "FitSeverity");
        await page.SelectAsync($"{fit} .body-param-content-type select", "multipart/form-data");
        IElementHandle chooser = await page.WaitForSelectorAsync($"{fit} input[type=file]", Patiently);
        await chooser.UploadFileAsync(Repository.PathOf("examples/claims.csv"));
        Assert.Contains("\"logLikelihood\"", await ExecuteAsync(page, fit), StringComparison.Ordinal);
        await SaveAsync(page, "upload", fit);

        service.Client.DefaultRequestHeaders.Add("X-Api-Key", "key");
        string job = await service.Client.Submit(Examples.For("aggregate"));
        await service.Client.ResultOf(job);
        await page.SetExtraHttpHeadersAsync(new() { ["X-Api-Key"] = "key" });
        await page.GoToAsync($"{service.Client.BaseAddress}risk/v1/jobs/{job}/result");
        Assert.Equal(2, await page.EvaluateExpressionAsync<int>(
            "[...document.querySelectorAll('svg')].filter(chart => chart.getBBox().height > 200).length"));
        await SaveAsync(page, "report");
    }

    private static Task<IBrowser> LaunchAsync() => Puppeteer.LaunchAsync(new LaunchOptions
    {
        ExecutablePath = Programs.Required("chromium"),
        Timeout = Patiently.Timeout!.Value,
        DefaultViewport = new ViewPortOptions { Width = 1200, Height = 900 },
        Args =
        [
            "--disable-gpu", "--disable-quic", "--disable-component-update", "--no-proxy-server",
            "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : (string[])[],
        ],
    });

    private static async Task ClickAsync(IPage page, string selector) =>
        await (await page.WaitForSelectorAsync(selector, Patiently)).EvaluateFunctionAsync("button => button.click()");

    private static async Task<string> TryOutAsync(IPage page, string operation)
    {
        string block = $".opblock[id$='-{operation}']";
        await ClickAsync(page, $"{block} .opblock-summary-control");
        await ClickAsync(page, $"{block} .try-out__btn");
        await page.WaitForSelectorAsync($"{block} textarea", Patiently);
        return block;
    }

    private static async Task<string> ExecuteAsync(IPage page, string block)
    {
        await ClickAsync(page, $"{block} button.execute");
        IElementHandle response = await page.WaitForSelectorAsync($"{block} .live-responses-table tbody", Patiently);
        return await response.EvaluateFunctionAsync<string>("table => table.textContent");
    }

    private static async Task SaveAsync(IPage page, string name, string selector = "body")
    {
        string folder = Directory.CreateDirectory(Repository.PathOf("artifacts/screenshots")).FullName;
        await (await page.QuerySelectorAsync(selector)).ScreenshotAsync(Path.Combine(folder, $"{name}.png"));
    }
}

using System.Net.Http.Json;
using Microsoft.Kiota.Abstractions.Authentication;
using Microsoft.Kiota.Bundle;
using Ogive.Contracts;

const double Published = 1_000_008_755;
using HttpClient http = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(args[0]) };

AggregateRequest request = new()
{
    Frequency = new NegativeBinomialModel { Size = 165.9, Beta = 1 },
    Severity = new LognormalModel { Mu = 14.942, Sigma = 1.0721 },
    Measures = new MeasuresRequest { Levels = [0.75] },
};
using HttpResponseMessage response = await http.PostAsJsonAsync("v1/aggregate", request, OgiveJson.Options);
AggregateAnswer? answer = await response.EnsureSuccessStatusCode().Content
    .ReadFromJsonAsync<AggregateAnswer>(OgiveJson.Options);

using DefaultRequestAdapter adapter = new(new AnonymousAuthenticationProvider(), httpClient: http);
adapter.BaseUrl = args[0];
Generated.Models.AggregateAnswer? generated = await new Generated.OgiveClient(adapter).V1.Aggregate.PostAsync(new()
{
    Frequency = new() { NegativeBinomialModel = new() { Type = "negativeBinomial", Size = 165.9, Beta = 1 } },
    Severity = new() { LognormalModel = new() { Type = "lognormal", Mu = 14.942, Sigma = 1.0721 } },
    Measures = new() { Levels = [0.75] },
});

double?[] figures = [answer?.Summary.Levels[0].ValueAtRisk, generated?.Summary?.Levels?[0].ValueAtRisk];
Console.WriteLine($"VaR by the contracts package: {figures[0]:N0}; by the generated client: {figures[1]:N0}");
bool isRight = figures.All(figure => Math.Abs((figure ?? 0) - Published) <= 1e-5 * Published);
return isRight && generated?.Severity?.LognormalModel?.Sigma == 1.0721 ? 0 : 1;

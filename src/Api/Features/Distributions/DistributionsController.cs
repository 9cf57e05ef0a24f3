using Microsoft.AspNetCore.Mvc;
using Ogive.Api.Operations;
using Ogive.Contracts;

namespace Ogive.Api.Features.Distributions;

[Tags("Claim size and count")]
public sealed class DistributionsController : CalculationController
{
    /// <summary>The risk measures and premiums of one claim, with or without policy terms.</summary>
    [HttpPost("severity")]
    public Task<ActionResult<SeverityAnswer>> Severity(
        SeverityRequest request, [FromServices] SeverityOperation operation) =>
        Calculate(operation, request);

    /// <summary>The probabilities, risk measures and dispersion of a claim count.</summary>
    [HttpPost("frequency")]
    public Task<ActionResult<FrequencyAnswer>> Frequency(
        FrequencyRequest request, [FromServices] FrequencyOperation operation) =>
        Calculate(operation, request);

    /// <summary>The time until a given claim, when claims arrive at a constant rate.</summary>
    [HttpPost("waiting-time")]
    public Task<ActionResult<WaitingTimeAnswer>> WaitingTime(
        WaitingTimeRequest request, [FromServices] WaitingTimeOperation operation) => Calculate(operation, request);
}

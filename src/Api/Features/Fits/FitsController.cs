using Microsoft.AspNetCore.Mvc;
using Ogive.Api.Operations;
using Ogive.Contracts;

namespace Ogive.Api.Features.Fits;

[Tags("Fitting")]
public sealed class FitsController : CalculationController
{
    /// <summary>Fits claim sizes to a list of claims, which may be truncated and censored.</summary>
    [HttpPost("fits/severity")]
    public Task<ActionResult<SeverityFitAnswer>> FitSeverity(
        SeverityFitRequest request, [FromServices] SeverityFitOperation operation) => Calculate(operation, request);

    /// <summary>Fits claim counts to counts with their exposures, or to dated claims.</summary>
    [HttpPost("fits/frequency")]
    public Task<ActionResult<FrequencyFitAnswer>> FitFrequency(
        FrequencyFitRequest request, [FromServices] FrequencyFitOperation operation) => Calculate(operation, request);
}

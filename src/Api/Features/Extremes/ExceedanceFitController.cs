using Microsoft.AspNetCore.Mvc;
using Ogive.Api.Operations;
using Ogive.Contracts;

namespace Ogive.Api.Features.Extremes;

[Tags("Fitting")]
public sealed class ExceedanceFitController(ExceedanceFitOperation operation) : CalculationController
{
    /// <summary>Fits daily rates and sizes to two portfolios' dated claims, and gives their exceedances.</summary>
    /// <remarks>It also gives the correlation of the daily counts, and warns if that belies independence.</remarks>
    [HttpPost("fits/exceedances")]
    public Task<ActionResult<ExceedanceFitAnswer>> FitExceedances(ExceedanceFitRequest request) =>
        Calculate(operation, request);
}

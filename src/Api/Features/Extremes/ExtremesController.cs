using Microsoft.AspNetCore.Mvc;
using Ogive.Api.Operations;
using Ogive.Contracts;

namespace Ogive.Api.Features.Extremes;

[Tags("Extremes")]
public sealed class ExtremesController(LargestClaimsOperation largest, ExceedancesOperation exceedances)
    : CalculationController
{
    /// <summary>The distribution of a period's largest claim, or of the claim of any other rank.</summary>
    [HttpPost("largest-claims")]
    public Task<ActionResult<LargestClaimsAnswer>> LargestClaims(LargestClaimsRequest request) =>
        Calculate(largest, request);

    /// <summary>How many of a candidate portfolio's claims lie above a reference portfolio's largest.</summary>
    /// <remarks>The cost does not grow with the number of claims, so real books and long spans are quick.</remarks>
    [HttpPost("exceedances")]
    public Task<ActionResult<ExceedancesAnswer>> Exceedances(ExceedancesRequest request) =>
        Calculate(exceedances, request);
}

using Microsoft.AspNetCore.Mvc;
using Ogive.Api.Operations;
using Ogive.Contracts;

namespace Ogive.Api.Features.CorrelatedSums;

[Tags("Correlated sums")]
public sealed class CorrelatedSumsController(CorrelatedSumOperation sum) : CalculationController
{
    /// <summary>The distribution of a claim's total, where its payments are correlated.</summary>
    /// <remarks>
    /// Give the number of payments and their joint lognormal distribution. The first example has a 99.5% VaR of 3,731.92.
    /// </remarks>
    [HttpPost("correlated-sums")]
    public Task<ActionResult<CorrelatedSumAnswer>> CorrelatedSum(CorrelatedSumRequest request) => Calculate(sum, request);
}

using Microsoft.AspNetCore.Mvc;
using Ogive.Api.Operations;
using Ogive.Contracts;

namespace Ogive.Api.Features.Aggregate;

[Tags("Aggregate loss")]
public sealed class AggregateController(AggregateOperation operation) : CalculationController
{
    /// <summary>The distribution of a period's total claims, with its VaR and TVaR to a tolerance.</summary>
    /// <remarks>
    /// Give a frequency and a severity. There is no grid to choose: the answer states the relative error that it
    /// reached. The first example is a motor book, whose 75% VaR is 1,000,008,755.
    /// </remarks>
    [HttpPost("aggregate")]
    public Task<ActionResult<AggregateAnswer>> Aggregate(AggregateRequest request) => Calculate(operation, request);
}

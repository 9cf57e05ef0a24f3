using Microsoft.AspNetCore.Mvc;
using Ogive.Api.Operations;
using Ogive.Contracts;

namespace Ogive.Api.Features.Individual;

[Tags("Aggregate loss")]
public sealed class IndividualModelController(IndividualModelOperation operation) : CalculationController
{
    /// <summary>The distribution of the total claims of a book of policies that each claim at most once.</summary>
    /// <remarks>Sums insured with a common unit are answered exactly, and other severities to the tolerance.</remarks>
    [HttpPost("individual-model")]
    public Task<ActionResult<IndividualModelAnswer>> IndividualModel(IndividualModelRequest request) =>
        Calculate(operation, request);
}

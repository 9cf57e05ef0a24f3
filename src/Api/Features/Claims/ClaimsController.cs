using Microsoft.AspNetCore.Mvc;
using Ogive.Api.Operations;
using Ogive.Contracts;

namespace Ogive.Api.Features.Claims;

[Tags("Reserving claim by claim")]
public sealed class ClaimsController(
    ClaimsReserveOperation reserve, ClaimsSimulationOperation simulation, ReservingStudyOperation study)
        : CalculationController
{
    /// <summary>A reserve for every open claim, and the distribution of their total, from payment histories.</summary>
    /// <remarks>
    /// Send all reported claims, settled and open. The default method chooses its model from them, and says what it
    /// found. The route simulations/claims makes a larger book to try it on.
    /// </remarks>
    [HttpPost("reserves/claims")]
    public Task<ActionResult<ClaimsReserveAnswer>> ReserveClaims(ClaimsReserveRequest request) =>
        Calculate(reserve, request);

    /// <summary>A made-up book of claims, and what it really has still to pay.</summary>
    [HttpPost("simulations/claims")]
    public Task<ActionResult<ClaimsSimulationAnswer>> SimulateClaims(ClaimsSimulationRequest request) =>
        Calculate(simulation, request);

    /// <summary>Scores the claim-level methods on many books whose future is known.</summary>
    /// <remarks>A study of any size needs the header Prefer: respond-async.</remarks>
    [HttpPost("studies/reserving")]
    public Task<ActionResult<ReservingStudyAnswer>> StudyReserving(ReservingStudyRequest request) =>
        Calculate(study, request);
}

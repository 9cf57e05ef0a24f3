using Microsoft.AspNetCore.Mvc;
using Ogive.Api.Operations;
using Ogive.Contracts;

namespace Ogive.Api.Features.Pricing;

[Tags("Pricing")]
public sealed class PricingController(ReinsuranceOperation reinsurance, PortfolioOperation portfolio)
    : CalculationController
{
    /// <summary>The price of each treaty of a programme, and the gross, ceded and net distributions.</summary>
    /// <remarks>
    /// The layers are always computed to the tolerance. Under annual terms the net is simulated: each part says which.
    /// </remarks>
    [HttpPost("reinsurance")]
    public Task<ActionResult<ReinsuranceAnswer>> Reinsurance(ReinsuranceRequest request) =>
        Calculate(reinsurance, request);

    /// <summary>The total of several lines, each line's share of its TVaR, and the diversification benefit.</summary>
    /// <remarks>Independent lines are computed to the tolerance. Lines joined by a copula are simulated.</remarks>
    [HttpPost("portfolio")]
    public Task<ActionResult<PortfolioAnswer>> Portfolio(PortfolioRequest request) => Calculate(portfolio, request);
}

using Microsoft.AspNetCore.Mvc;
using Ogive.Api.Operations;
using Ogive.Contracts;

namespace Ogive.Api.Features.Backtests;

[Tags("Reserves")]
public sealed class BacktestController(BacktestOperation operation) : CalculationController
{
    /// <summary>Runs reserving methods at past valuations, and compares them with what was then paid.</summary>
    /// <remarks>
    /// For a triangle, each valuation drops its last diagonals, which the methods then predict. A history of claims is
    /// cut at each valuation, and the methods of reserves/claims reserve the claims then open.
    /// </remarks>
    [HttpPost("reserves/backtest")]
    public Task<ActionResult<BacktestAnswer>> Backtest(BacktestRequest request) => Calculate(operation, request);
}

using FluentValidation;
using Ogive.Api.Features.Triangles;
using Ogive.Api.Operations;
using Ogive.Contracts;

namespace Ogive.Api.Features.Backtests;

public sealed class BacktestOperation(IValidator<BacktestRequest> validator)
    : Operation<BacktestRequest, BacktestAnswer>(validator)
{
    public override string Route => "reserves/backtest";

    protected override Plan PlanFor(BacktestRequest request, long spareSeed)
    {
        if (request.Claims is not null)
        {
            ClaimsBacktest ofClaims = new(request);
            return Plan.Whole(ofClaims.EstimatedSeconds, ofClaims.Run);
        }

        TriangleBacktest backtest = new(request);
        return Plan.Whole(backtest.EstimatedSeconds, cancellation => backtest.Run(spareSeed, cancellation));
    }
}

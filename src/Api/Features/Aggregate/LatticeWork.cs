using Ogive.Api.Features.Shared;
using Ogive.Calculation;
using Ogive.Calculation.Aggregate;
using Ogive.Calculation.Aggregate.Lattices;
using Ogive.Calculation.Aggregate.Refinement;
using Ogive.Calculation.RiskMeasures;
using Ogive.Contracts;

namespace Ogive.Api.Features.Aggregate;

/// <summary>
/// An aggregate model by a lattice method: on the caller's grid if there is one, and else to the tolerance.
/// </summary>
internal sealed record LatticeWork(
    AggregateModel Model, ILatticeMethod Method, Grid? Grid, Measures Measures, double Tolerance)
{
    public double EstimatedSeconds =>
        RefinedAggregate.EstimateSeconds(Model, Tolerance, Measures.FigureCount()) + MethodSeconds;

    private double MethodSeconds => Grid switch
    {
        null => Method is FourierMethod ? 0 : 0.1,
        _ => Method.EstimateSeconds(Model, Lattice.FromZero(Grid.Step, Grid.Points)),
    };

    public static Accuracy AccuracyOf(AggregateResult result, double tolerance) => new()
    {
        RelativeError = result.RelativeError.OrNull(),
        ProbabilityError = result.ProbabilityError,
        Tolerance = tolerance,
    };

    public AggregateResult Run(CancellationToken cancellation)
    {
        if (Grid is null)
        {
            return AggregateResult.ToTolerance(Model, Measures, Tolerance, cancellation, Method);
        }

        Discretization rule = Grid.Discretization switch
        {
            DiscretizationRule.Lower => Discretization.Lower,
            DiscretizationRule.Upper => Discretization.Upper,
            DiscretizationRule.MeanPreserving => Discretization.MeanPreserving,
            _ => Discretization.Rounding,
        };
        LatticeAggregate total = new(Model, Method, Grid.Step, Grid.Points, rule, cancellation);
        return AggregateResult.OfStandIn(
            total, Model, Measures, Tolerance, new Warning("gridError", "This grid"), cancellation);
    }

    /// <summary>The grid for the answer to state.</summary>
    public Grid? GridOf(AggregateResult result) => (Grid, result.Grid) switch
    {
        ({ } given, _) => given with { Discretization = given.Discretization ?? DiscretizationRule.Rounding },
        (_, { } chosen) =>
            new Grid { Step = chosen.Step, Points = chosen.Points, Discretization = DiscretizationRule.MeanPreserving },
        _ => null,
    };
}

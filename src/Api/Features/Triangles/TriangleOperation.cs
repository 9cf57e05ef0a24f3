using FluentValidation;
using Ogive.Api.Features.Shared;
using Ogive.Api.Hosting;
using Ogive.Api.Operations;
using Ogive.Calculation;
using Ogive.Calculation.Reserving.Triangles;
using Ogive.Calculation.Reserving.Triangles.Methods;
using Ogive.Contracts;
using Kind = Ogive.Contracts.TriangleMethodType;

namespace Ogive.Api.Features.Triangles;

public sealed class TriangleOperation(IValidator<TriangleRequest> validator)
    : Operation<TriangleRequest, TriangleAnswer>(validator)
{
    public override string Route => "reserves/triangle";

    protected override Plan PlanFor(TriangleRequest request, long spareSeed)
    {
        TriangleMethod method = Resolved(request.Method ?? new TriangleMethod(), spareSeed);
        TriangleAnswer blank = new()
        {
            Method = method,
            Seed = method.Seed,
            Discount = request.Discount is { } given ? given with { Timing = given.Timing ?? default } : null,
        };
        return request.Groups is { } groups
            ? PlanMany(request, groups, blank, spareSeed)
            : PlanOne(request, blank, spareSeed);
    }

    private static Plan PlanOne(TriangleRequest request, TriangleAnswer blank, long spareSeed)
    {
        var task = TriangleTask.Of(request);
        TriangleReport report = new(request, task);
        ITriangleMethod method = task.ToMethod(report.Development, spareSeed);
        if (method is not Bootstrap bootstrap)
        {
            return Plan.Whole(
                task.EstimatedSeconds + SummarySeconds(request, task),
                cancellation => report.Fill(blank, method.Estimate(report.Triangle, cancellation), cancellation));
        }

        Calculation.Simulation.IChunkedWork<TriangleReserve> work = bootstrap.WorkOn(report.Triangle);
        return Plan.Chunked(
            work,
            (reserve, cancellation) => report.Fill(blank, reserve, cancellation),
            task.EstimatedSeconds - work.EstimatedSeconds + SummarySeconds(request, task));
    }

    private static Plan PlanMany(
        TriangleRequest request, IReadOnlyList<TriangleGroup> groups, TriangleAnswer blank, long spareSeed)
    {
        double seconds = groups.Select(group => TriangleTask.Of(request, group))
            .Where(task => task is { Rows: <= TriangleLimits.MostOrigins, Columns: <= TriangleLimits.MostColumns })
            .Sum(task => task.EstimatedSeconds + SummarySeconds(request, task));
        return Plan.Whole(seconds, cancellation =>
        {
            TriangleGroupAnswer[] answers =
                [.. groups.Select(group => AnswerTo(request, group, spareSeed, cancellation))];
            return blank with { Groups = answers, Warnings = DoubtsAbout(answers).ToContract() };
        });
    }

    private static IEnumerable<Warning> DoubtsAbout(TriangleGroupAnswer[] answers)
    {
        if (answers.Count(answer => answer.Error is not null) is > 0 and var refused)
        {
            yield return new Warning(
                "groupsNotAnswered",
                $"{refused} of the {answers.Length} triangles have an error in place of figures. Each of the others "
                + "has its own warnings.");
        }

        // A ledger has no row for a period without payments, so a quiet group seems to have been valued earlier.
        IEnumerable<string?> starts = answers.Select(answer => answer.CashFlows?.ElementAtOrDefault(0)?.Calendar);
        if (starts.OfType<string>().Distinct().ToArray() is [var one, var other, ..])
        {
            yield return new Warning(
                "valuationsDiffer",
                $"The triangles do not end on one diagonal: the cash flows of some start in {one}, and of others in "
                + $"{other}. Each is valued at its own last amount. If nothing was paid since, say so with a row for "
                + "the latest period, or that reserve is too high.");
        }
    }

    private static TriangleGroupAnswer AnswerTo(
        TriangleRequest request, TriangleGroup group, long spareSeed, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        TriangleGroupAnswer blank = new() { Key = group.Key, EngineVersion = Engine.Version };
        var task = TriangleTask.Of(request, group);
        if (task.Faults("method").Take(5).ToArray() is [_, ..] faults)
        {
            return blank with { Error = RefusalException.Invalid(faults).ToInnerProblem() };
        }

        try
        {
            TriangleReport report = new(request, task);
            ITriangleMethod method = task.ToMethod(report.Development, spareSeed);
            return report.Fill(blank, method.Estimate(report.Triangle, cancellation), cancellation);
        }
        catch (UnanswerableException refusal)
        {
            return blank with { Error = refusal.ToInnerProblem() };
        }
    }

    // Each figure of a bootstrap has a standard error, which takes a pass over the runs that are kept.
    private static double SummarySeconds(TriangleRequest request, TriangleTask task)
    {
        double runs = task.Type == Kind.Bootstrap ? task.Options.Simulations ?? TriangleLimits.DefaultSimulations : 0;
        return request.Measures.ToMeasures().FigureCount() * (1e-5 + (Math.Min(runs, 1e6) * 2e-9));
    }

    private static TriangleMethod Resolved(TriangleMethod method, long spareSeed)
    {
        Kind type = method.Type ?? Kind.Mack;
        bool averages = type is not (Kind.Glm or Kind.Separation or Kind.Clark or Kind.Munich);
        return method with
        {
            Type = type,
            Average = averages ? method.Average ?? FactorAverage.Volume : null,
            LastSigma = type is Kind.Mack or Kind.Munich ? method.LastSigma ?? LastSigmaRule.Mack : null,
            Family = type is Kind.Glm ? method.Family ?? IncrementFamily.Odp : null,
            Growth = type is Kind.Clark ? method.Growth ?? GrowthFunction.Loglogistic : null,
            Simulations = type is Kind.Bootstrap ? method.Simulations ?? TriangleLimits.DefaultSimulations : null,
            Seed = type is Kind.Bootstrap ? method.Seed ?? spareSeed : null,
        };
    }
}

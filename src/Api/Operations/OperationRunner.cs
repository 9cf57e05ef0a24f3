using System.Text.Json;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Options;
using Ogive.Api.Hosting;
using Ogive.Api.Hosting.Json;
using Ogive.Contracts;

namespace Ogive.Api.Operations;

/// <summary>The one way through for every calculation: validate, plan, check the cost, run, answer.</summary>
internal sealed class OperationRunner(CalculationGate gate, IOptions<Limits> limits)
{
    public async Task<ActionResult> RunAsync(Operation operation, object request, HttpContext context)
    {
        operation.Validate(request);
        Plan plan = operation.PlanFor(request, Random.Shared.Next());
        if (!(plan.EstimatedSeconds <= limits.Value.MaxWorkSeconds))
        {
            throw RefusalException.Unanswerable(
                "tooMuchWork",
                $"This would take about {plan.EstimatedSeconds:G2} s of one core, and the limit is "
                + $"{limits.Value.MaxWorkSeconds} s (Limits:MaxWorkSeconds), also with Prefer: respond-async. "
                + "Ask for less.");
        }

        if (plan.EstimatedWait > limits.Value.DirectBudgetSeconds)
        {
            throw RefusalException.Unanswerable(
                "needsJob",
                $"This would take about {plan.EstimatedWait:N0} s, and a direct answer may take "
                + $"{limits.Value.DirectBudgetSeconds} s. Send it again with the header "
                + "'Prefer: respond-async' to run it as a job.");
        }

        Answer answer = await gate.RunAsync(plan, context.RequestAborted);
        answer = answer.Stamped(context.Features.Get<FileReading>());
        return new FileContentResult(
            JsonSerializer.SerializeToUtf8Bytes(answer, answer.GetType(), ServiceJson.Writing),
            "application/json; charset=utf-8");
    }
}

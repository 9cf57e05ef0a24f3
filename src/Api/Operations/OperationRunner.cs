using System.Diagnostics;
using Microsoft.AspNetCore.Mvc;
using Ogive.Api.Hosting;
using Ogive.Api.Hosting.Json;
using Ogive.Api.Jobs;
using Ogive.Api.Reports;
using Ogive.Contracts;

namespace Ogive.Api.Operations;

/// <summary>The one way through for every calculation: validate, plan, check the cost, and run or store it.</summary>
internal sealed class OperationRunner(
    CalculationGate gate, JobDesk jobs, Reporter reporter, Limits limits, ServiceMetrics metrics)
{
    private const string RespondAsync = "respond-async";

    public async Task<ActionResult> RunAsync(Operation operation, object request, HttpContext context)
    {
        AnswerFormat format = AnswerFormats.AskedBy(context.Request);
        bool asJob = context.Request.Headers.GetCommaSeparatedValues("Prefer").Any(
            preference => preference.Split(';')[0].Trim().Equals(RespondAsync, StringComparison.OrdinalIgnoreCase));
        operation.Validate(request);
        metrics.Called(operation.Route, asJob);

        long seed = Random.Shared.Next();
        bool isDrawn = format == AnswerFormat.Html && !asJob;
        object asked = isDrawn ? Curves.AddedTo(request, operation) ?? request : request;
        Plan NewPlan() => operation.PlanFor(asked, seed);
        Plan plan = NewPlan();
        RefuseBeyondLimit(plan);
        if (asJob)
        {
            return Accepted(await jobs.AcceptAsync(operation, request, seed, plan, context), context);
        }

        using Activity? span = ServiceMetrics.Traces.StartActivity(operation.Route);
        long start = Stopwatch.GetTimestamp();
        Answer calculated = await gate.RunAsync(plan, NewPlan, context.RequestAborted);
        byte[] answer = calculated.ToJson(context.Features.Get<FileReading>());
        metrics.Calculated(operation.Route, Stopwatch.GetElapsedTime(start));
        return reporter.Render(
            format, operation.Route, isDrawn ? ServiceJson.ToUtf8(request) : null, answer, context.Response);
    }

    private static FileContentResult Accepted(Job job, HttpContext context)
    {
        context.Response.StatusCode = StatusCodes.Status202Accepted;
        context.Response.Headers.Location = $"{context.Request.PathBase}/v1/jobs/{job.Id}";
        context.Response.Headers["Preference-Applied"] = RespondAsync;
        return ServiceJson.Result(job);
    }

    private void RefuseBeyondLimit(Plan plan)
    {
        if (!(plan.EstimatedSeconds <= limits.MaxWorkSeconds))
        {
            throw RefusalException.Unanswerable(
                "tooMuchWork",
                $"This would take about {plan.EstimatedSeconds:G2} s of one core, and the limit is "
                + $"{limits.MaxWorkSeconds} s (Limits:MaxWorkSeconds), also with Prefer: respond-async. Ask for less.");
        }
    }
}

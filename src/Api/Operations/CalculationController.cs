using Microsoft.AspNetCore.Mvc;
using Ogive.Api.Reports;
using Ogive.Contracts;

namespace Ogive.Api.Operations;

/// <summary>The base of every calculation's controller. An action only names its route and its operation.</summary>
[ApiController]
[Route("v1")]
[Reportable]
[ProducesResponseType(StatusCodes.Status200OK)]
public abstract class CalculationController : ControllerBase
{
    protected async Task<ActionResult<TAnswer>> Calculate<TRequest, TAnswer>(
        Operation<TRequest, TAnswer> operation, TRequest request)
        where TRequest : class
        where TAnswer : Answer =>
        await HttpContext.RequestServices.GetRequiredService<OperationRunner>()
            .RunAsync(operation, request, HttpContext);
}

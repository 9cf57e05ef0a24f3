using Microsoft.AspNetCore.Mvc;
using Ogive.Api.Operations;
using Ogive.Contracts;

namespace Ogive.Api.Features.Triangles;

[Tags("Reserves")]
public sealed class TriangleController(TriangleOperation operation) : CalculationController
{
    /// <summary>The reserve of a run-off triangle, with its uncertainty, its cash flows and diagnostics.</summary>
    /// <remarks>
    /// Send the triangle as JSON, or upload it as it stands in your workbook. The default method is Mack's.
    /// The development pattern, the tail and the method are separate choices, all under `method`.
    /// </remarks>
    [HttpPost("reserves/triangle")]
    public Task<ActionResult<TriangleAnswer>> ReserveTriangle(TriangleRequest request) => Calculate(operation, request);
}

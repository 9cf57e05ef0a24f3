using System.Reflection;
using Ogive.Api.Operations;
using Ogive.Contracts;

namespace Ogive.Api.Reports;

/// <summary>A report draws each distribution, so it needs a curve even where the request asks for none.</summary>
internal static class Curves
{
    private const int Points = 200;

    /// <summary>A copy of a request that asks for curves; null if it does already, or may not have them.</summary>
    public static object? AddedTo(object request, Operation operation)
    {
        PropertyInfo? property = request.GetType().GetProperty(nameof(AggregateRequest.Measures));
        var measures = (MeasuresRequest?)property?.GetValue(request);
        if (property is null || measures?.CurvePoints > 0)
        {
            return null;
        }

        // Every request is a record, and this is the method behind its "with".
        object copy = request.GetType().GetMethod("<Clone>$")!.Invoke(request, null)!;
        property.SetValue(copy, (measures ?? new MeasuresRequest()) with { CurvePoints = Points });
        return operation.IsValid(copy) ? copy : null;
    }
}

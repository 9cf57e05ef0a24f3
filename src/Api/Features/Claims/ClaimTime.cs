using Microsoft.OpenApi;
using Ogive.Contracts;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Ogive.Api.Features.Claims;

/// <summary>
/// Between a request's times and the calculation's. A date is the end of its day, in years of twelve equal months, so
/// that whole periods back from a month's end are months' ends too.
/// </summary>
internal static class ClaimTime
{
    private const int FewestPeriods = 3;
    private const int MostPeriods = 120;

    public static double ToTime(this TimePoint time) => time.Date is { } date
        ? date.Year + ((date.Month - 1 + ((double)date.Day / DateTime.DaysInMonth(date.Year, date.Month))) / 12)
        : time.Number;

    /// <summary>A time in the form that another has.</summary>
    public static TimePoint Like(this TimePoint example, double time)
    {
        if (example.Date is null)
        {
            return new TimePoint(time);
        }

        double months = Math.Clamp(12 * time, 12.01, 12 * 10_000);
        int whole = (int)Math.Ceiling(months - 1e-6) - 1;
        (int year, int month) = (whole / 12, (whole % 12) + 1);
        return new TimePoint(new DateOnly(
            year, month, Math.Max(1, (int)Math.Round((months - whole) * DateTime.DaysInMonth(year, month)))));
    }

    /// <summary>One unit of time, unless that gives too few periods or too many.</summary>
    public static double DefaultPeriod(double span, TimePoint example) => span switch
    {
        <= 0 or (>= FewestPeriods and <= MostPeriods) => 1,
        < FewestPeriods when example.Date is not null => span >= FewestPeriods / 4.0 ? 1 / 4.0 : 1 / 12.0,
        _ => Math.Pow(10, Math.Floor(Math.Log10(span / 5))),
    };
}

/// <summary>Shows a <see cref="TimePoint"/> as its converter reads it.</summary>
internal sealed class TimePointSchemaFilter : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if ((Nullable.GetUnderlyingType(context.Type) ?? context.Type) == typeof(TimePoint)
            && schema is OpenApiSchema { Properties.Count: > 0 } shown)
        {
            (shown.Type, shown.Properties, shown.AdditionalPropertiesAllowed) = (null, null, true);
            shown.OneOf =
            [
                new OpenApiSchema { Type = JsonSchemaType.Number, Format = "double" },
                new OpenApiSchema { Type = JsonSchemaType.String, Format = "date" },
            ];
        }
    }
}

using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Ogive.Contracts;

/// <summary>A time: a number in any unit, or a date such as 2024-12-31. One request has only one of the two.</summary>
[JsonConverter(typeof(Converter))]
public readonly record struct TimePoint
{
    private const string DateFormat = "yyyy-MM-dd";

    /// <summary>A time given as a number.</summary>
    public TimePoint(double number) => Number = number;

    /// <summary>A time given as a date.</summary>
    public TimePoint(DateOnly date) => Date = date;

    /// <summary>The number, if it is not a date.</summary>
    public double Number { get; }

    /// <summary>The date, if it is one.</summary>
    public DateOnly? Date { get; }

    /// <summary>Reads a finite number or an ISO date. A time of day after the date is dropped.</summary>
    public static TimePoint? Parse(string text)
    {
        ReadOnlySpan<char> day = text.Length > 10 && text[10] is 'T' or ' ' ? text.AsSpan(0, 10) : text;
        if (DateOnly.TryParseExact(
            day, DateFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date))
        {
            return new TimePoint(date);
        }

        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number) ? new TimePoint(number) : null;
    }

    /// <summary>The number or the date as JSON has it.</summary>
    public override string ToString() =>
        Date?.ToString(DateFormat, CultureInfo.InvariantCulture) ?? Number.ToString(CultureInfo.InvariantCulture);

    internal sealed class Converter : JsonConverter<TimePoint>
    {
        public override TimePoint Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType switch
            {
                JsonTokenType.Number when reader.TryGetDouble(out double number) && double.IsFinite(number) =>
                    new(number),
                JsonTokenType.String when Parse(reader.GetString()!) is { } time => time,
                _ => throw new JsonException("Must be a finite number, or a date such as 2024-12-31."),
            };

        public override void Write(Utf8JsonWriter writer, TimePoint value, JsonSerializerOptions options)
        {
            if (value.Date is null)
            {
                writer.WriteNumberValue(value.Number);
            }
            else
            {
                writer.WriteStringValue(value.ToString());
            }
        }
    }
}

using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Ogive.Contracts;

/// <summary>A tail factor, or the name of a curve to fit to the factors: exponential or inversePower.</summary>
[JsonConverter(typeof(Converter))]
public sealed record TailChoice
{
    private readonly string? _curve;

    private TailChoice(double? factor, string? curve) => (Factor, _curve) = (factor, curve);

    /// <summary>ln(f − 1) falls in a straight line with the period.</summary>
    public static TailChoice Exponential { get; } = new(null, "exponential");

    /// <summary>ln(f − 1) falls in a straight line with the logarithm of the period.</summary>
    public static TailChoice InversePower { get; } = new(null, "inversePower");

    /// <summary>Null for a curve.</summary>
    public double? Factor { get; }

    /// <summary>A factor of your own.</summary>
    public static TailChoice Of(double factor) => new(factor, null);

    private sealed class Converter : JsonConverter<TailChoice>
    {
        public override TailChoice Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            string text = JsonElement.ParseValue(ref reader).ToString();
            return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double factor)
                && double.IsFinite(factor)
                ? Of(factor)
                : Array.Find([Exponential, InversePower], IsNamed)
                    ?? throw new JsonException("Must be a factor such as 1.05, 'exponential' or 'inversePower'.");

            bool IsNamed(TailChoice curve) => text.Equals(curve._curve, StringComparison.OrdinalIgnoreCase);
        }

        public override void Write(Utf8JsonWriter writer, TailChoice value, JsonSerializerOptions options)
        {
            if (value.Factor is { } factor)
            {
                writer.WriteNumberValue(factor);
            }
            else
            {
                writer.WriteStringValue(value._curve);
            }
        }
    }
}

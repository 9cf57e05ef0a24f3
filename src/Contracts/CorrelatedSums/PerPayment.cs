using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Ogive.Contracts;

/// <summary>One number for all payments, or a list with one for each.</summary>
[JsonConverter(typeof(Converter))]
public sealed class PerPayment
{
    /// <summary>One number for all payments.</summary>
    public PerPayment(double all) => All = all;

    /// <summary>A number for each payment.</summary>
    public PerPayment(IReadOnlyList<double> each) => Each = each;

    /// <summary>The number, where there is one for all payments.</summary>
    public double? All { get; }

    /// <summary>The list, where each payment has its own.</summary>
    public IReadOnlyList<double>? Each { get; }

    /// <summary>The value for a payment, counted from 0.</summary>
    public double At(int payment) => All ?? Each![payment];

    internal static double ReadNumber(ref Utf8JsonReader reader, string expected)
    {
        double number = double.NaN;
        bool isRead = reader.TokenType == JsonTokenType.Number
            ? reader.TryGetDouble(out number)
            : reader.TokenType == JsonTokenType.String
                && double.TryParse(reader.GetString(), NumberStyles.Float, CultureInfo.InvariantCulture, out number);
        return isRead && double.IsFinite(number) ? number : throw new JsonException(expected);
    }

    internal static List<double> ReadList(ref Utf8JsonReader reader, string expected)
    {
        List<double> numbers = reader.TokenType == JsonTokenType.StartArray ? [] : throw new JsonException(expected);
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            numbers.Add(ReadNumber(ref reader, expected));
        }

        return numbers;
    }

    internal sealed class Converter : JsonConverter<PerPayment>
    {
        private const string Expected = "Must be a finite number, or a list of them.";

        public override PerPayment Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.StartArray
                ? new(ReadList(ref reader, Expected))
                : new(ReadNumber(ref reader, Expected));

        public override void Write(Utf8JsonWriter writer, PerPayment value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value.Each ?? (object?)value.All, options);
    }
}

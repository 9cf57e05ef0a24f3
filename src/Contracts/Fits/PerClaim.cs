using System.Text.Json;
using System.Text.Json.Serialization;

namespace Ogive.Contracts;

/// <summary>One number for all claims, or a list with a value for each, in which true is 1 and false is 0.</summary>
[JsonConverter(typeof(Converter))]
public sealed record PerClaim
{
    /// <summary>The same number for every claim.</summary>
    public PerClaim(double forAll) => ForAll = forAll;

    /// <summary>A value for each claim, in the order of the amounts.</summary>
    public PerClaim(IReadOnlyList<double> forEach) => ForEach = forEach;

    /// <summary>The one number, if that is the form.</summary>
    public double? ForAll { get; }

    /// <summary>The list, if that is the form.</summary>
    public IReadOnlyList<double>? ForEach { get; }

    /// <summary>The value for a claim, counted from 0.</summary>
    public double At(int claim) => ForAll ?? ForEach![claim];

    internal sealed class Converter : JsonConverter<PerClaim>
    {
        private const string Expected = "Must be a finite number, or a list with a number or a flag for each claim.";

        public override PerClaim Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (reader.TokenType != JsonTokenType.StartArray)
            {
                return new(PerPayment.ReadNumber(ref reader, Expected));
            }

            List<double> values = [];
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                values.Add(Flag(ref reader) ?? PerPayment.ReadNumber(ref reader, Expected));
            }

            return new(values);
        }

        public override void Write(Utf8JsonWriter writer, PerClaim value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value.ForEach ?? (object?)value.ForAll, options);

        private static double? Flag(ref Utf8JsonReader reader) => reader.TokenType switch
        {
            JsonTokenType.True => 1,
            JsonTokenType.False => 0,
            JsonTokenType.String when bool.TryParse(reader.GetString(), out bool flag) => flag ? 1 : 0,
            _ => null,
        };
    }
}

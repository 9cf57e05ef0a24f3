using System.Text.Json;
using System.Text.Json.Serialization;

namespace Ogive.Contracts;

/// <summary>One number for all pairs, or a matrix as a list of rows.</summary>
[JsonConverter(typeof(Converter))]
public sealed class NumberOrMatrix
{
    /// <summary>One number for all pairs.</summary>
    public NumberOrMatrix(double all) => All = all;

    /// <summary>A matrix, as a list of rows.</summary>
    public NumberOrMatrix(IReadOnlyList<IReadOnlyList<double>> rows) => Rows = rows;

    /// <summary>The number, where there is one for all pairs.</summary>
    public double? All { get; }

    /// <summary>The matrix, where each pair has its own.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Rows { get; }

    /// <summary>The value for a row and a column, counted from 0.</summary>
    public double At(int first, int second) => All ?? Rows![first][second];

    internal sealed class Converter : JsonConverter<NumberOrMatrix>
    {
        private const string Expected = "Must be a finite number, or a matrix of them such as [[1, 0.5], [0.5, 1]].";

        public override NumberOrMatrix Read(
            ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (reader.TokenType != JsonTokenType.StartArray)
            {
                return new(PerPayment.ReadNumber(ref reader, Expected));
            }

            List<IReadOnlyList<double>> rows = [];
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                rows.Add(PerPayment.ReadList(ref reader, Expected));
            }

            return new(rows);
        }

        public override void Write(Utf8JsonWriter writer, NumberOrMatrix value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value.Rows ?? (object?)value.All, options);
    }
}

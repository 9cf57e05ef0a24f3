using System.Text;
using System.Text.Unicode;

namespace Ogive.Api.Files.Formats;

/// <summary>Finds the encoding of a text file.</summary>
internal static class TextEncoding
{
    private const int SampleBytes = 4096;

    public static Encoding Of(ReadOnlySpan<byte> content) => content switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ when IsOftenZero(content, 1) => Encoding.Unicode,
        _ when IsOftenZero(content, 0) => Encoding.BigEndianUnicode,
        _ => Utf8.IsValid(content) ? Encoding.UTF8 : Encoding.GetEncoding(1252),
    };

    // In UTF-16 every digit and separator has one zero byte, always on the same side.
    private static bool IsOftenZero(ReadOnlySpan<byte> content, int side)
    {
        int pairs = Math.Min(content.Length, SampleBytes) / 2;
        int count = 0;
        for (int pair = 0; pair < pairs; pair++)
        {
            count += content[(2 * pair) + side] == 0 && content[(2 * pair) + 1 - side] != 0 ? 1 : 0;
        }

        return 3 * count > pairs;
    }
}

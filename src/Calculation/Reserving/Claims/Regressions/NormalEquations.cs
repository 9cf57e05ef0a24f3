using System.Numerics.Tensors;

namespace Ogive.Calculation.Reserving.Claims.Regressions;

/// <summary>Writes a stretch of one weighted column. The stretches of a column are asked for in order.</summary>
internal delegate void ColumnWriter(int column, int start, Span<double> values);

/// <summary>The cross-products of a least-squares problem, built without ever holding its whole design.</summary>
internal static class NormalEquations
{
    private const int Block = 256;

    // Features are of the order of 1, so this prior only matters where the data would send a coefficient to infinity.
    private const double PriorDeviation = 4;
    private const double PriorDeviationOfConstant = 30;

    public static double PriorPrecision(Term term) =>
        Math.Pow(term == Term.Constant ? PriorDeviationOfConstant : PriorDeviation, -2);

    /// <summary>The column after the terms is the response. The terms' priors are added to the diagonal.</summary>
    public static double[][] Of(Term[] terms, int rows, ColumnWriter write, CancellationToken cancellation)
    {
        int size = terms.Length + 1;
        double[][] products = [.. Enumerable.Range(0, size).Select(_ => new double[size])];
        double[] block = new double[size * Block];
        for (int start = 0; start < rows; start += Block)
        {
            cancellation.ThrowIfCancellationRequested();
            int length = Math.Min(Block, rows - start);
            for (int i = 0; i < size; i++)
            {
                Span<double> column = block.AsSpan(i * Block, length);
                write(i, start, column);
                for (int j = 0; j <= i; j++)
                {
                    products[i][j] += TensorPrimitives.Dot<double>(column, block.AsSpan(j * Block, length));
                }
            }
        }

        for (int i = 0; i < terms.Length; i++)
        {
            // The relative part keeps twin columns apart where their weights dwarf the prior.
            products[i][i] += PriorPrecision(terms[i]) + (1e-11 * products[i][i]);
            for (int j = i + 1; j < size; j++)
            {
                products[i][j] = products[j][i];
            }
        }

        return products;
    }
}

namespace Ogive.Calculation.CorrelatedSums.QuasiMonteCarlo;

/// <summary>
/// Probabilities and partial means of a total at one amount, which add up over points and over counts.
/// </summary>
/// <param name="MeanAbove">E[Z; Z &gt; x].</param>
internal readonly record struct PointSums(
    double Lower, double Upper, double DensityOfLog, double Mean, double MeanAbove)
{
    public PointSums Plus(double weight, PointSums other) => new(
        Lower + (weight * other.Lower),
        Upper + (weight * other.Upper),
        DensityOfLog + (weight * other.DensityOfLog),
        Mean + (weight * other.Mean),
        MeanAbove + (weight * other.MeanAbove));
}

/// <summary>The total of one number of payments, partly integrated exactly and partly on quasi-random points.</summary>
internal interface ICountIntegral
{
    /// <summary>How many independent scrambles of the points there are.</summary>
    const int Replicates = 8;

    /// <summary>A whole vector, on any processor.</summary>
    const int FewestPoints = 8;

    /// <summary>
    /// The most variance of a payment's logarithm that is left to the points. It is known after a reading.
    /// </summary>
    double SampledVariance { get; }

    /// <summary>
    /// The means over the first points of one scramble, whose number is a power of two. More points begin with fewer,
    /// so a reading is the same whatever was read before it.
    /// </summary>
    PointSums Read(double logX, int replicate, int points);
}
